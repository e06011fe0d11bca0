// SPDX-License-Identifier: GPL-2.0
/*
 * A thermometer on the emulated board, as a thermal zone and an IIO channel.
 * It is a module of its own so that the panels need neither subsystem.
 */
#include <linux/iio/iio.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/thermal.h>

static int millicelsius = 25000;
module_param(millicelsius, int, 0644);
MODULE_PARM_DESC(millicelsius, "The temperature that the sensor reports");

static bool broken;
module_param(broken, bool, 0644);
MODULE_PARM_DESC(broken, "Fail every reading");

static int measure(int *value)
{
	*value = READ_ONCE(millicelsius);
	return READ_ONCE(broken) ? -EIO : 0;
}

static int zone_get_temp(struct thermal_zone_device *zone, int *value)
{
	return measure(value);
}

static const struct thermal_zone_device_ops zone_ops = { .get_temp = zone_get_temp };

static int channel_read(struct iio_dev *iio, const struct iio_chan_spec *channel, int *value,
			int *fraction, long mask)
{
	return measure(value) ?: IIO_VAL_INT;
}

static const struct iio_info channel_info = { .read_raw = channel_read };

static const struct iio_chan_spec channel = {
	.type = IIO_TEMP,
	.info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED),
};

static int sensor_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct iio_dev *iio;

	iio = devm_iio_device_alloc(dev, 0);
	if (!iio)
		return -ENOMEM;
	iio->name = "epdsim";
	iio->info = &channel_info;
	iio->channels = &channel;
	iio->num_channels = 1;

	return devm_iio_device_register(dev, iio) ?:
	       PTR_ERR_OR_ZERO(devm_thermal_of_zone_register(dev, 0, NULL, &zone_ops));
}

static const struct of_device_id sensor_ids[] = { { .compatible = "epdsim,sensor" }, { } };
MODULE_DEVICE_TABLE(of, sensor_ids);

static struct platform_driver sensor_driver = {
	.probe = sensor_probe,
	.driver = { .name = "epdsim-sensor", .of_match_table = sensor_ids },
};
module_platform_driver(sensor_driver);

MODULE_DESCRIPTION("Emulated thermometer for e-paper tests");
MODULE_LICENSE("GPL");
