// SPDX-License-Identifier: GPL-2.0
/* DRM driver for SPI e-paper panels: puts the parts together, and takes them apart. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "client/tinyepd_pipe.h"
#include "client/tinyepd_sysfs.h"
#include "panels/tinyepd_panels.h"
#include "refresh/tinyepd_firmware.h"
#include "refresh/tinyepd_worker.h"
#include "tinyepd_compat.h"

#define SLEEP_AFTER_MS		(10 * MSEC_PER_SEC)

/* Where waking costs a flash, stay in standby, which keeps the RAM, for longer. */
#define SLEEP_LATE_AFTER_MS	(10 * 60 * MSEC_PER_SEC)

/**
 * struct tinyepd - one panel, from its clients down to its controller
 * @drm: its DRM device, whose life it shares
 * @output: its connector and mode
 * @fbdev: its framebuffer device
 * @sysfs: its attributes
 * @mailbox: the newest frame
 * @control: settings and status
 * @worker: takes that frame to the glass
 * @sensor: temperature and health
 * @chip: the controller
 */
struct tinyepd {
	struct drm_device drm;
	struct tinyepd_output output;
	struct tinyepd_fbdev fbdev;
	struct tinyepd_sysfs sysfs;
	struct tinyepd_mailbox mailbox;
	struct tinyepd_control control;
	struct tinyepd_worker worker;
	struct tinyepd_sensor sensor;
	struct tinyepd_chip chip;
};

static struct tinyepd *to_tinyepd(struct drm_device *drm)
{
	return container_of(drm, struct tinyepd, drm);
}

static struct tinyepd *dev_to_tinyepd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct tinyepd, sysfs);
}

static void tinyepd_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	tinyepd_fbdev_yield(&to_tinyepd(drm)->fbdev, TINYEPD_CLAIM_MASTER, true);
}

static void tinyepd_master_drop(struct drm_device *drm, struct drm_file *file)
{
	tinyepd_fbdev_yield(&to_tinyepd(drm)->fbdev, TINYEPD_CLAIM_MASTER, false);
}

DEFINE_DRM_GEM_FOPS(tinyepd_fops);

static const struct drm_driver tinyepd_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &tinyepd_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	.master_set = tinyepd_master_set,
	.master_drop = tinyepd_master_drop,
	.name = "tinyepd",
	.desc = "SPI e-paper panels",
	TINYEPD_DRIVER_DATE
	.major = 1,
	.minor = 0,
};

static void tinyepd_free_planes(struct drm_device *drm, void *planes)
{
	tinyepd_mailbox_fini(&to_tinyepd(drm)->mailbox);
	vfree(planes);
}

/* The slab would round this up to a power of two. */
static int tinyepd_alloc_frames(struct tinyepd *epd, struct tinyepd_frame *frames, size_t count)
{
	const struct tinyepd_panel *panel = epd->chip.panel;
	size_t i, size = tinyepd_frame_size(panel->palette, panel->width, panel->height);
	u8 *planes = vmalloc(count * size);

	if (!planes)
		return -ENOMEM;

	for (i = 0; i < count; i++)
		tinyepd_frame_init(&frames[i], panel->palette, panel->width, panel->height,
				   planes + i * size);

	return drmm_add_action_or_reset(&epd->drm, tinyepd_free_planes, planes);
}

static void tinyepd_destroy_wq(struct drm_device *drm, void *wq)
{
	destroy_workqueue(wq);
}

/* Everything between the clients and the chip; it lives as long as their files. */
static int tinyepd_init_refresh(struct tinyepd *epd, unsigned int rotation)
{
	struct workqueue_struct *wq;
	struct tinyepd_frame frames[3];
	int ret;

	ret = tinyepd_alloc_frames(epd, frames, ARRAY_SIZE(frames));
	if (ret)
		return ret;

	/* Not freezable: the freezer gives up sooner than a colour refresh ends. */
	wq = alloc_workqueue("tinyepd", WQ_UNBOUND, 0);
	if (!wq)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&epd->drm, tinyepd_destroy_wq, wq);
	if (ret)
		return ret;

	if (epd->chip.panel->upside_down)
		rotation = (rotation + 180) % 360;
	tinyepd_mailbox_init(&epd->mailbox, &frames[0], rotation, wq, &epd->worker.work);
	tinyepd_control_init(&epd->control, epd->drm.dev, epd->chip.panel, &epd->mailbox);

	epd->worker.drm = &epd->drm;
	epd->worker.mailbox = &epd->mailbox;
	epd->worker.control = &epd->control;
	epd->worker.chip = &epd->chip;
	epd->worker.sensor = &epd->sensor;
	tinyepd_worker_init(&epd->worker, &frames[1], &frames[2]);

	return 0;
}

static int tinyepd_init_clients(struct tinyepd *epd, unsigned int rotation)
{
	epd->sysfs = (struct tinyepd_sysfs){
		.control = &epd->control,
		.mailbox = &epd->mailbox,
		.fbdev = &epd->fbdev,
		.chip = &epd->chip,
		.sensor = &epd->sensor,
		.mode = &epd->output.mode,
		.rotation = rotation,
	};

	epd->fbdev.drm = &epd->drm;
	epd->fbdev.mode = &epd->output.mode;
	epd->fbdev.mailbox = &epd->mailbox;
	epd->fbdev.wq = epd->mailbox.wq;
	epd->fbdev.console = device_property_present(epd->drm.dev, "linux,fbcon");

	epd->output.mailbox = &epd->mailbox;
	epd->output.fbdev = &epd->fbdev;

	return tinyepd_pipe_init(&epd->output, &epd->drm, epd->chip.panel, rotation);
}

/* Active at first, so that a controller in an unknown state is put to sleep if unused. */
static void tinyepd_enable_pm(struct tinyepd *epd, struct device *dev)
{
	bool late = epd->chip.panel->controller->hidden_old_bank;

	pm_runtime_set_autosuspend_delay(dev, late ? SLEEP_LATE_AFTER_MS : SLEEP_AFTER_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);
	pm_runtime_set_active(dev);
	pm_runtime_enable(dev);
}

static int tinyepd_probe(struct spi_device *spi)
{
	const struct tinyepd_panel *panel = device_get_match_data(&spi->dev);
	const struct spi_device_id *id = spi_get_device_id(spi);
	struct device *dev = &spi->dev;
	const char *waveform;
	struct tinyepd *epd;
	u32 rotation = 0;
	int ret;

	if (!panel && id)
		panel = (const struct tinyepd_panel *)id->driver_data;
	if (!panel)
		return dev_err_probe(dev, -ENODEV, "not a known panel\n");

	device_property_read_u32(dev, "rotation", &rotation);
	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL, "rotation is %u, not 0, 90, 180 or 270\n",
				     rotation);

	/* Importing a dma-buf maps it for this device, although only the CPU ever reads it. */
	if (!dev->coherent_dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			return dev_err_probe(dev, ret, "cannot set the DMA mask\n");
	}

	epd = devm_drm_dev_alloc(dev, &tinyepd_drm_driver, struct tinyepd, drm);
	if (IS_ERR(epd))
		return PTR_ERR(epd);
	spi_set_drvdata(spi, &epd->sysfs);

	ret = tinyepd_chip_init(&epd->chip, spi, panel);
	if (ret)
		return ret;

	ret = tinyepd_sensor_init(&epd->sensor, dev, &epd->chip);
	if (ret)
		return ret;

	ret = tinyepd_init_refresh(epd, rotation);
	if (ret)
		return ret;

	ret = tinyepd_init_clients(epd, rotation);
	if (ret)
		return ret;

	/* A bad file has been reported, and the panel's own waveforms still work. */
	if (!device_property_read_string(dev, "firmware-name", &waveform))
		tinyepd_firmware_load(&epd->control, waveform);

	ret = tinyepd_fbdev_register(&epd->fbdev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	ret = drm_dev_register(&epd->drm, 0);
	if (ret) {
		tinyepd_fbdev_unregister(&epd->fbdev);
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");
	}

	tinyepd_enable_pm(epd, dev);
	tinyepd_worker_start(&epd->worker);

	return 0;
}

/* Shuts the clients out, the console above all, and leaves the last picture on the glass. */
static void tinyepd_retire(struct tinyepd *epd, bool clear)
{
	/* spi-bcm2835 unregisters at shutdown, so a removal may follow ours. */
	if (drm_dev_is_unplugged(&epd->drm))
		return;

	tinyepd_fbdev_flush(&epd->fbdev);
	drm_dev_unplug(&epd->drm);

	if (clear)
		tinyepd_mailbox_clear(&epd->mailbox);
	tinyepd_worker_stop(&epd->worker, true);
}

static void tinyepd_remove(struct spi_device *spi)
{
	struct tinyepd *epd = dev_to_tinyepd(&spi->dev);

	tinyepd_retire(epd, false);
	drm_atomic_helper_shutdown(&epd->drm);
	tinyepd_fbdev_unregister(&epd->fbdev);

	pm_runtime_disable(&spi->dev);
	pm_runtime_dont_use_autosuspend(&spi->dev);
	pm_runtime_set_suspended(&spi->dev);
}

static void tinyepd_shutdown(struct spi_device *spi)
{
	struct tinyepd *epd = dev_to_tinyepd(&spi->dev);

	tinyepd_retire(epd, tinyepd_control_get(&epd->control, TINYEPD_SETTING_CLEAR_ON_SHUTDOWN));
}

/* The pipe has no hardware state to save, and a frame that is still due waits for resume. */
static int tinyepd_suspend(struct device *dev)
{
	tinyepd_worker_stop(&dev_to_tinyepd(dev)->worker, false);

	return 0;
}

static int tinyepd_resume(struct device *dev)
{
	tinyepd_worker_start(&dev_to_tinyepd(dev)->worker);

	return 0;
}

/* Nothing resumes: the next refresh wakes the controller, with the reset it needs anyway. */
static int tinyepd_runtime_suspend(struct device *dev)
{
	tinyepd_worker_sleep(&dev_to_tinyepd(dev)->worker);

	return 0;
}

static const struct dev_pm_ops tinyepd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(tinyepd_suspend, tinyepd_resume)
	RUNTIME_PM_OPS(tinyepd_runtime_suspend, NULL, NULL)
};

static struct spi_driver tinyepd_spi_driver = {
	.driver = {
		.name = "tinyepd",
		.of_match_table = tinyepd_of_match,
		.dev_groups = tinyepd_groups,
		.pm = pm_ptr(&tinyepd_pm_ops),
	},
	.id_table = tinyepd_spi_ids,
	.probe = tinyepd_probe,
	.remove = tinyepd_remove,
	.shutdown = tinyepd_shutdown,
};

static int __init tinyepd_init(void)
{
	tinyepd_convert_init();

	return spi_register_driver(&tinyepd_spi_driver);
}
module_init(tinyepd_init);

static void __exit tinyepd_exit(void)
{
	spi_unregister_driver(&tinyepd_spi_driver);
}
module_exit(tinyepd_exit);

MODULE_DESCRIPTION("DRM driver for SPI e-paper panels");
MODULE_LICENSE("GPL");
