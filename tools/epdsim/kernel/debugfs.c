// SPDX-License-Identifier: GPL-2.0
/* Each panel's files under epdsim/ in debugfs, which the epdsim command and tests use. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

static int stats_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;
	unsigned long flags;
	size_t size;
	char *text;

	/* At least a page. */
	size = seq_get_buf(file, &text);
	flags = board_lock();
	size = epdsim_format_stats(&slot->sim, text, size);
	board_unlock(flags);
	seq_commit(file, size);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stats);

static void write_plane(struct seq_file *file, const struct epdsim *sim, enum epdsim_ink ink)
{
	size_t words = epdsim_stride(sim->panel) * sim->panel->height, i;

	for (i = 0; i < words; i++)
		seq_putc(file, ink ? epdsim_pixels_of(sim->glass.words[i], ink) : 0);
}

static int glass_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;
	unsigned long flags = board_lock();
	const struct epdsim_panel *panel = slot->sim.panel;

	seq_printf(file, "%u %u %s\n", panel->width, panel->height, epdsim_colour_name(panel));
	write_plane(file, &slot->sim, EPDSIM_WHITE);
	write_plane(file, &slot->sim, panel->ink);
	board_unlock(flags);
	return 0;
}

static int pixels_show(struct seq_file *file, void *unused)
{
	struct slot *slot = file->private;
	unsigned long flags = board_lock();
	const struct epdsim_panel *panel = slot->sim.panel;
	int y;

	seq_printf(file, "%u %u\n", panel->width, panel->height);
	for (y = 0; y < panel->height; y++)
		seq_write(file, &slot->sim.glass.words[y * epdsim_stride(panel)], panel->width);
	board_unlock(flags);
	return 0;
}

/* With room from the start, as seq_file would otherwise show the picture again and again. */
static int picture_open(struct inode *inode, struct file *file)
{
	struct slot *slot = inode->i_private;
	size_t size = slot->sim.panel->width * slot->sim.panel->height;
	bool planes = !strcmp(file->f_path.dentry->d_name.name, "glass");

	return single_open_size(file, planes ? glass_show : pixels_show, slot,
				(planes ? size / 4 : size) + PAGE_SIZE);
}

static const struct file_operations picture_fops = {
	.owner = THIS_MODULE,
	.open = picture_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = single_release,
};

static ssize_t control_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *position)
{
	struct slot *slot = file->private_data;
	const char *complaint;
	unsigned long flags;
	char *line;

	if (count > EPDSIM_CONTROL_BYTES)
		return -E2BIG;
	line = memdup_user_nul(buffer, count);
	if (IS_ERR(line))
		return PTR_ERR(line);

	flags = board_lock();
	complaint = epdsim_control(&slot->sim, strim(line));
	board_unlock(flags);
	kfree(line);
	return complaint ? -EINVAL : count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

/* The log only grows, so what it holds can be copied without the lock. */
static ssize_t log_read(struct file *file, char __user *buffer, size_t count, loff_t *position)
{
	struct slot *slot = file->private_data;
	unsigned long flags = board_lock();
	size_t used = slot->sim.log.used;

	board_unlock(flags);
	return simple_read_from_buffer(buffer, count, position, slot->sim.log.data, used);
}

static const struct file_operations log_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = log_read,
	.llseek = default_llseek,
};

void slot_create_files(struct slot *slot)
{
	slot->directory = debugfs_create_dir(slot->name, epdsim_board.directory);
	debugfs_create_file("stats", 0444, slot->directory, slot, &stats_fops);
	debugfs_create_file("glass", 0444, slot->directory, slot, &picture_fops);
	debugfs_create_file("pixels", 0444, slot->directory, slot, &picture_fops);
	debugfs_create_file("control", 0200, slot->directory, slot, &control_fops);
	debugfs_create_file("log", 0444, slot->directory, slot, &log_fops);
}
