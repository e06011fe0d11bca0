/* SPDX-License-Identifier: GPL-2.0 */
/* Panels on some chip selects of a board, whose GPIO chip and SPI buses are ours or a Pi's. */
#ifndef EPDSIM_BOARD_H
#define EPDSIM_BOARD_H

#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>

#include "../model/epdsim.h"

#define BOARD_PINS	54
#define CHIP_SELECTS	3
#define NO_PIN		(-1)

/* A panel on a chip select, and the pins that its cable goes to. */
struct slot {
	struct list_head node;
	char name[16];
	char second_name[16];	/* of the second chip select, if the node has one */
	int bus;
	int reset_pin, dc_pin, busy_pin;
	int cs_pins[EPDSIM_CHIPS];	/* where CS# is a GPIO */
	u8 low_selects;			/* a bit for each of those that was low when last seen */
	bool busy_level;
	struct hrtimer timer;
	u64 timer_expires;
	struct dentry *directory;
	struct epdsim sim;
};

/* How BUSY reaches the board's GPIO chip. Only interrupt() is called without the lock. */
struct board_inputs {
	void (*set_level)(int pin, bool level);		/* NULL if the chip asks the model */
	bool (*interrupt_wanted)(int pin, bool rising);
	void (*interrupt)(int pin);
};

/* GPIOs may be used in any context, so a spinlock guards the pins and every slot. */
struct board {
	spinlock_t lock;	/* also for the list */
	struct list_head slots;
	u64 outputs, levels;
	const struct board_inputs *inputs;
	struct dentry *directory;
};

extern struct board epdsim_board;
extern struct platform_driver epdsim_bcm2835_driver, epdsim_gpio_driver, epdsim_spi_driver;

/* Between these two, every model is at the present time and may be used. */
unsigned long board_lock(void);
void board_unlock(unsigned long flags);
bool board_output(int pin, bool undriven);

static inline void board_assign(u64 *pins, unsigned int pin, bool set)
{
	*pins = (*pins & ~BIT_ULL(pin)) | (u64)set << pin;
}

int slot_attach(struct device_node *node);
void slot_destroy(struct slot *slot);
struct slot *slot_find(const char *name);
int board_transfer(struct spi_device *spi, struct spi_transfer *transfer, u32 hz);
void slot_create_files(struct slot *slot);

#endif
