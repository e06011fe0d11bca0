// SPDX-License-Identifier: GPL-2.0
/* The serial interface: turns transfers into commands and their parameters. */
#include "chip.h"
#include "commands.h"

static const struct epdsim_command *search(const struct epdsim_command *table, u8 code)
{
	for (; table && !(table->flags & END_OF_TABLE); table++)
		if (table->code == code)
			return table;
	return NULL;
}

static const struct epdsim_command *find_command(const struct epdsim *sim, u8 code)
{
	const struct epdsim_command *command = search(sim->controller->commands, code);

	if (!command && !chip_has(sim, OWN_COMMANDS))
		command = search(sim->controller->family->commands, code);
	if (!command || (command->flags & ABSENT))
		return NULL;
	return (command->flags & UNLISTED) && !sim->settings.presets ? NULL : command;
}

static void end_command(struct epdsim *sim)
{
	const struct epdsim_command *command = sim->chip->command;

	if (command && !sim->chip->complained && sim->chip->count < command->min)
		epdsim_violation(sim, "parameters: command %02X needs %u, got %u", command->code,
				 command->min, sim->chip->count);
	sim->chip->command = NULL;
	sim->chip->ignoring = false;
	sim->chip->complained = false;
	sim->chip->count = 0;
}

void epdsim_end_command(struct epdsim *sim)
{
	for_each_chip(sim) {
		sim->echoing = chip_index(sim) && sim->chips[0].listening;
		end_command(sim);
	}
	sim->echoing = false;
}

bool epdsim_cascade_addresses(u8 code)
{
	static const u8 codes[] = {
		SSD_DATA_ENTRY, SSD_WRITE_RAM_BW, SSD_WRITE_RAM_RED, SSD_X_WINDOW, SSD_Y_WINDOW,
		SSD_X_COUNTER, SSD_Y_COUNTER,
	};

	return memchr(codes, code & ~CASCADE_SECOND, sizeof(codes));
}

static bool chip_selected(const struct epdsim *sim)
{
	return sim->selects & BIT(panel_has(sim, TWO_SELECTS) ? chip_index(sim) : 0);
}

static bool accepts(struct epdsim *sim, const struct epdsim_command *command, u8 code)
{
	if (sim->in_reset)
		epdsim_violation(sim, "reset: command %02X while RES# is low", code);
	else if (sim->chip->asleep)
		epdsim_violation(sim, "asleep: command %02X in deep sleep", code);
	else if (!command)
		epdsim_violation(sim, "command: the %s has no command %02X", sim->controller->name,
				 code);
	else if (command->flags & PROGRAMS_OTP)
		epdsim_violation(sim, "otp: command %02X programs the OTP", code);
	else
		return true;
	return false;
}

static void count_selected(struct epdsim *sim, size_t length)
{
	if (chip_has(sim, SELECT_EACH_BYTE) && sim->selected_bytes < 2 &&
	    sim->selected_bytes + length >= 2)
		epdsim_violation(sim, "select: CS# stayed low from one byte to the next");
	sim->selected_bytes += length;
}

/* Two chips on one select tell which is meant by the code, or by a register. Returns the code. */
static u8 address_cascade(struct epdsim *sim, u8 code)
{
	struct epdsim_chip *chip = sim->chip;
	u8 chosen = chip->regs.value[COLOUR_CHIP][0];

	if (chip_has(sim, CHIP_ADDRESS)) {
		chip->listening = code == COLOUR_CHIP || !chosen || (chosen & BIT(chip_index(sim)));
	} else if (epdsim_cascade_addresses(code)) {
		chip->listening = !!(code & CASCADE_SECOND) == chip_index(sim);
		code &= ~CASCADE_SECOND;
	}
	return code;
}

static bool may_interrupt(const struct epdsim *sim, const struct epdsim_command *command)
{
	return (command->flags & WHILE_BUSY) ||
	       ((command->flags & AFTER_POF) && sim->settings.presets && switching_off(sim));
}

static void take_command(struct epdsim *sim, u8 code)
{
	const struct epdsim_command *command;
	struct epdsim_chip *chip = sim->chip;

	chip->listening = true;
	if (panel_has(sim, CASCADE))
		code = address_cascade(sim, code);
	command = find_command(sim, code);
	if (!chip->listening || !chip_powered(sim) || !accepts(sim, command, code)) {
		chip->ignoring = true;
		return;
	}

	/* What a busy chip does with a command is undefined. This one obeys it. */
	if (chip->busy && !may_interrupt(sim, command))
		epdsim_violation(sim, "busy: command %02X while BUSY is asserted", code);

	chip->command = command;
	if (!command->min)
		sim->controller->family->execute(sim, code);
}

/* Whether the acting chip hears this transfer. */
static bool hears(struct epdsim *sim)
{
	sim->echoing = chip_index(sim) && (sim->selects & BIT(0)) && sim->chips[0].listening;
	return chip_selected(sim);
}

static void begin_command(struct epdsim *sim, u8 code)
{
	u64 *recovery = &sim->counters.recovery_min_ns;

	for_each_chip(sim)
		if (hears(sim))
			end_command(sim);
	sim->echoing = false;
	epdsim_log(sim, EPDSIM_LOG_COMMAND, &code, 1);
	count_selected(sim, 1);
	sim->counters.commands++;
	sim->selected = true;
	sim->spoken_to = true;

	if (sim->recovering && (!*recovery || sim->now - sim->reset_edge < *recovery))
		*recovery = max(sim->now - sim->reset_edge, 1ULL);
	sim->recovering = false;

	for_each_chip(sim)
		if (hears(sim))
			take_command(sim, code);
	sim->echoing = false;
}

static void take_data(struct epdsim *sim, const u8 *bytes, size_t length)
{
	const struct epdsim_family *family = sim->controller->family;
	const struct epdsim_command *command = sim->chip->command;

	if (sim->chip->ignoring || !chip_powered(sim))
		return;
	if (!command) {
		epdsim_violation(sim, "parameters: data without a command");
		sim->chip->ignoring = true;
		return;
	}

	for (; length && sim->chip->count < command->max; bytes++, length--) {
		/* Only waveforms are longer than a register, and they go to the LUT memory. */
		if (command->max > EPDSIM_REGISTER_BYTES)
			family->stream(sim, command->code, bytes, 1);
		else
			sim->chip->regs.value[command->code][sim->chip->count] = *bytes;
		sim->chip->regs.written[command->code] = true;
		if (++sim->chip->count >= command->min)
			family->execute(sim, command->code);
	}
	if (!length)
		return;

	if (command->flags & STREAM) {
		sim->counters.ram_bytes += sim->echoing ? 0 : length;
		family->stream(sim, command->code, bytes, length);
	} else if (!sim->chip->complained) {
		epdsim_violation(sim, "parameters: command %02X takes at most %u", command->code,
				 command->max);
		sim->chip->complained = true;
	}
}

/* Whether the chip heeds D/C# is unknown, so a host that raises it must be right either way. */
static void begin_frame(struct epdsim *sim, bool data, u8 code)
{
	if (!data) {
		begin_command(sim, code);
		return;
	}
	if (chip_powered(sim))
		epdsim_violation(sim, "select: CS# rose between a command and its last byte");
	epdsim_abandon_command(sim);
	for_each_chip(sim)
		sim->chip->ignoring |= chip_selected(sim);
	sim->selected = true;
}

void epdsim_write(struct epdsim *sim, bool data, const u8 *bytes, size_t length)
{
	if (chip_has(sim, FRAMED_BY_SELECT) && length) {
		if (!sim->selected) {
			begin_frame(sim, data, *bytes++);
			length--;
		}
		data = true;
	}

	if (!data) {
		while (length--)
			begin_command(sim, *bytes++);
	} else if (length) {
		epdsim_log(sim, EPDSIM_LOG_DATA, bytes, length);
		count_selected(sim, length);
		for_each_chip(sim)
			if (hears(sim))
				take_data(sim, bytes, length);
		sim->echoing = false;
	}
}

/* Each word is the D/C# bit and then a byte. Words may straddle transfers while CS# is low. */
void epdsim_write_9bit(struct epdsim *sim, const u8 *bytes, size_t length)
{
	u32 shift = sim->shift, bits = sim->shift_bits;
	size_t count = 0;
	u8 run[256];

	while (length--) {
		u32 word;

		shift = shift << 8 | *bytes++;
		bits += 8;
		if (bits < 9)
			continue;
		bits -= 9;
		word = shift >> bits;

		if (!(word & BIT(8)) || count == sizeof(run)) {
			epdsim_write(sim, true, run, count);
			count = 0;
		}
		if (word & BIT(8))
			run[count++] = word;
		else
			begin_command(sim, word);
	}
	epdsim_write(sim, true, run, count);
	sim->shift = shift;
	sim->shift_bits = bits;
}

void epdsim_select(struct epdsim *sim, u8 selects)
{
	sim->selects = selects;
}

void epdsim_deselect(struct epdsim *sim)
{
	sim->selected = false;
	sim->selected_bytes = 0;
	sim->shift_bits = 0;
}

void epdsim_read(struct epdsim *sim, u8 *bytes, size_t length)
{
	struct epdsim_chip *chip = &sim->chips[sim->selects == BIT(1)];
	const struct epdsim_command *command = chip->command;
	size_t i;

	sim->chip = chip;
	memset(bytes, 0xff, length);
	sim->counters.reads++;
	if (sim->chip->ignoring || !chip_powered(sim))
		;
	else if (!command || !(command->flags & READABLE))
		epdsim_violation(sim, "read: the last command returns nothing");
	else if (!sim->selected)
		epdsim_violation(sim, "read: CS# rose between command %02X and its answer",
				 command->code);
	else
		for (i = 0; i < length; i++)
			bytes[i] = sim->controller->family->read(sim, command->code, chip->count++);
	sim->chip = sim->chips;
	epdsim_log(sim, EPDSIM_LOG_READ, bytes, length);
}

size_t epdsim_transfer(struct epdsim *sim, size_t length, u32 hz, bool read)
{
	u32 limit = read ? sim->controller->read_hz : sim->controller->write_hz;
	struct epdsim_counters *counters = &sim->counters;
	u64 *fastest = read ? &counters->max_read_hz : &counters->max_hz;
	bool chosen = sim->failing_transfer && !--sim->failing_transfer;

	epdsim_crosstalk(sim);
	counters->transfers++;
	counters->largest_transfer = max_t(u64, counters->largest_transfer, length);
	*fastest = max_t(u64, *fastest, hz);
	if (hz > limit)
		epdsim_violation(sim, "clock: %s at %u Hz, the limit is %u",
				 read ? "read" : "write", hz, limit);

	/* A transfer fails halfway, which leaves RAM half written. */
	if (chosen || fault_active(sim, EPDSIM_SPI_ERROR)) {
		counters->failed_transfers++;
		length /= 2;
	}
	counters->spi_bytes += length;
	return length;
}

void epdsim_abandon_command(struct epdsim *sim)
{
	for_each_chip(sim)
		sim->chip->complained = true;
}
