/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_BUS_H
#define TINYEPD_BUS_H

#include <linux/atomic.h>
#include <linux/hrtimer.h>
#include <linux/wait.h>

#include "tinyepd_panel.h"

#define TINYEPD_FAILURE_SIZE 160

struct device;
struct gpio_desc;
struct spi_device;

/**
 * struct tinyepd_bus - the wires to a panel
 * @spi: its SPI device
 * @selects: CS# of each of two controllers; 1 selects; NULL if the SPI core drives a lone one
 * @select: where commands go
 * @selected: @selects are asserted, and the SPI bus is locked
 * @select_in_turn: they are never asserted together, nor for more than a transfer
 * @reset: RES#; 1 is reset
 * @dc: D/C#; 1 is data; NULL if every word carries that bit
 * @busy: BUSY; 1 is busy
 * @select_each_byte: every byte written is a transfer of its own
 * @read_hz: clock for reads; 0 if SDA cannot be read
 * @reset_us: length of the RES# pulse
 * @reset_timer: ends that pulse on time
 * @poll_ms: how often a wait looks at BUSY unprompted
 * @edges: counts BUSY's interrupts
 * @edges_at_command: @edges when the last command went out
 * @edge_wait: woken by each of them
 * @buffer: DMA-safe room for one transfer
 * @bits: how much of @buffer is filled
 * @command: the last command
 * @command_at: when it went out
 * @busy_ms: how long BUSY showed its work to take
 * @step: what the sequencer is doing, for @failure
 * @err: the first error since tinyepd_bus_begin()
 * @failure: its step and likely cause
 *
 * Once @err is set nothing more is sent, so a sequence is checked once, at its end, and a
 * half-written frame is never followed by the command that would show it.
 */
struct tinyepd_bus {
	struct spi_device *spi;
	struct gpio_desc *selects[2];
	enum tinyepd_select select;
	bool selected;
	bool select_in_turn;
	struct gpio_desc *reset;
	struct gpio_desc *dc;
	struct gpio_desc *busy;
	bool select_each_byte;
	u32 read_hz;
	u32 reset_us;
	struct hrtimer reset_timer;
	unsigned int poll_ms;
	atomic_t edges;
	int edges_at_command;
	wait_queue_head_t edge_wait;
	u8 *buffer;
	size_t bits;
	u8 command;
	ktime_t command_at;
	unsigned int busy_ms;
	const char *step;
	int err;
	char failure[TINYEPD_FAILURE_SIZE];
};

int tinyepd_bus_init(struct tinyepd_bus *bus, struct spi_device *spi,
		     const struct tinyepd_controller *controller);
int tinyepd_bus_add_select(struct tinyepd_bus *bus);

void tinyepd_bus_begin(struct tinyepd_bus *bus);
__printf(3, 4) void tinyepd_bus_fail(struct tinyepd_bus *bus, int err, const char *fmt, ...);

void tinyepd_bus_write(struct tinyepd_bus *bus, u8 command, const void *params, size_t len);
void tinyepd_bus_script(struct tinyepd_bus *bus, const struct tinyepd_script *script);
void tinyepd_bus_pixels(struct tinyepd_bus *bus, const struct tinyepd_frame *frame,
			const struct tinyepd_coding *coding, const struct drm_rect *window);
void tinyepd_bus_read(struct tinyepd_bus *bus, u8 command, u8 *data, size_t len);

/* A command whose data comes in parts. Nothing else may be done until it is closed. */
void tinyepd_bus_open(struct tinyepd_bus *bus, u8 command);
void tinyepd_bus_row(struct tinyepd_bus *bus, const struct tinyepd_frame *frame,
		     const struct tinyepd_coding *coding, int y, int from, int to);
void tinyepd_bus_close(struct tinyepd_bus *bus);

/* In tinyepd_pins.c. */
int tinyepd_bus_init_pins(struct tinyepd_bus *bus, struct device *dev, u32 reset_us);
void tinyepd_bus_reset(struct tinyepd_bus *bus, unsigned int extra_pulses);
void tinyepd_bus_wait_answer(struct tinyepd_bus *bus);
void tinyepd_bus_wait_idle(struct tinyepd_bus *bus, unsigned int nominal_ms);
bool tinyepd_bus_wait_done(struct tinyepd_bus *bus, unsigned int nominal_ms);
void tinyepd_bus_wait_blind(struct tinyepd_bus *bus, unsigned int ms);

#define tinyepd_bus_command(bus, command, ...) \
	tinyepd_bus_write(bus, command, TINYEPD_BYTES(__VA_ARGS__), \
			  sizeof(TINYEPD_BYTES(__VA_ARGS__)))

#endif
