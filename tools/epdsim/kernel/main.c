// SPDX-License-Identifier: GPL-2.0
/* The e-paper panel emulator as a kernel module, for real drivers to run against. */
#include <linux/debugfs.h>
#include <linux/module.h>

#include "board.h"

struct board epdsim_board = {
	.lock = __SPIN_LOCK_UNLOCKED(epdsim_board.lock),
	.slots = LIST_HEAD_INIT(epdsim_board.slots),
};

static struct platform_driver *const drivers[] = { &epdsim_gpio_driver, &epdsim_spi_driver };

static int __init board_init(void)
{
	int ret;

	epdsim_board.directory = debugfs_create_dir("epdsim", NULL);
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret)
		debugfs_remove(epdsim_board.directory);
	return ret;
}
module_init(board_init);

static void __exit board_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	debugfs_remove(epdsim_board.directory);
}
module_exit(board_exit);

MODULE_DESCRIPTION("Emulated SPI e-paper panels");
MODULE_LICENSE("GPL");
