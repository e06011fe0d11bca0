/* SPDX-License-Identifier: GPL-2.0 */
/* The emulated board: one GPIO chip, SPI controllers, and a panel on some chip selects. */
#ifndef EPDSIM_BOARD_H
#define EPDSIM_BOARD_H

#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "../model/epdsim.h"

#define BOARD_PINS	54
#define NO_PIN		(-1)

/* A panel on a chip select, and the pins that its cable goes to. */
struct slot {
	struct list_head node;
	char name[16];
	int reset_pin, dc_pin, busy_pin;
	bool busy_level;
	struct hrtimer timer;
	u64 timer_expires;
	struct dentry *directory;
	struct epdsim sim;
};

/* GPIOs may be used in any context, so a spinlock guards the pins and every slot. */
struct board {
	spinlock_t lock;	/* also for the list */
	struct list_head slots;
	u64 outputs, levels;
	struct dentry *directory;
};

extern struct board epdsim_board;
extern struct platform_driver epdsim_gpio_driver, epdsim_spi_driver;

/* Between these two, every model is at the present time and may be used. */
unsigned long board_lock(void);
void board_unlock(unsigned long flags);
bool board_output(int pin, bool undriven);

struct slot *slot_create(struct device *bus, struct device_node *node, const char *name);
void slot_create_files(struct slot *slot);

bool gpio_interrupt_wanted(int pin, bool rising);
void gpio_interrupt(int pin);

#endif
