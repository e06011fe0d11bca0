// SPDX-License-Identifier: GPL-2.0
/* The one-line commands that change settings and inject faults. */
#include "chip.h"

#define WORDS(...)	((const char *const []) { __VA_ARGS__, NULL })
#define FIELD(name)	offsetof(struct epdsim_settings, name)
#define RANGE(min, max) \
	.low = min, .high = max, .complaint = "it takes a whole number from " #min " to " #max

static const struct setting {
	const char *key;
	size_t offset;
	const char *const *words;	/* the value is the word's index */
	const char *complaint;
	int low, high;
} settings[] = {
	{ "banks", FIELD(banks), WORDS("default", "keep", "swap", "copy"),
	  "it takes default, keep, swap or copy" },
	{ "reset-polarity", FIELD(reset_polarity), WORDS("default", "01", "11"),
	  "it takes default, 01 or 11" },
	{ "presets", FIELD(presets), WORDS("off", "on"), "it takes on or off" },
	{ "pof-busy", FIELD(low_after_pof), WORDS("rises", "stays-low"),
	  "it takes rises or stays-low" },
	{ "full-ms", FIELD(full_ms), RANGE(0, 65000) },
	{ "glass", FIELD(glass), WORDS("white", "black", "noise"),
	  "it takes white, black or noise" },
	{ "irq", FIELD(irq), WORDS("off", "on"), "it takes on or off" },
	{ "speed", FIELD(speed), RANGE(1, 10000) },
	{ "temperature", FIELD(celsius), RANGE(-55, 127) },
	{ "vci", FIELD(vci_mv), RANGE(0, 6000) },
	{ "broken", FIELD(broken), RANGE(0, 1) },
	{ "max-transfer", FIELD(max_transfer), RANGE(1, 65532) },
	{ "power-pin", FIELD(power_pin), RANGE(-1, 53) },
};

#define UNKNOWN_SETTING	"the settings are panel, banks, reset-polarity, presets, pof-busy, " \
			"full-ms, glass, irq, speed, temperature, vci, broken, max-transfer " \
			"and power-pin"
#define UNKNOWN_FAULT	"the faults are busy-stuck, busy-dead, busy-spikes, busy-floating, " \
			"spi-error, slow, lost-irq, unplugged, power-loss, reset and none"

static const char *const fault_names[] = {
	"none", "busy-stuck", "busy-dead", "busy-spikes", "busy-floating", "spi-error", "slow",
	"lost-irq", "unplugged", "power-loss", "reset", NULL
};

/* Returns what follows @word and @separator, "" if @text is just @word, or NULL. */
static const char *after(const char *text, const char *word, char separator)
{
	size_t length = strlen(word);

	if (strncmp(text, word, length))
		return NULL;
	if (!text[length])
		return "";
	return text[length] == separator ? text + length + 1 : NULL;
}

static bool parse_number(const char *text, int low, int high, int *number)
{
	bool negative = *text == '-';
	int value = 0;

	text += negative;
	do {
		if (*text < '0' || *text > '9' || value > 10000000)
			return false;
		value = value * 10 + *text - '0';
	} while (*++text);

	*number = negative ? -value : value;
	return *number >= low && *number <= high;
}

static bool parse_value(const struct setting *setting, const char *text, int *value)
{
	if (setting->offset == FIELD(power_pin) && !strcmp(text, "none"))
		text = "-1";
	if (!setting->words)
		return parse_number(text, setting->low, setting->high, value);
	for (*value = 0; setting->words[*value]; ++*value)
		if (!strcmp(text, setting->words[*value]))
			return true;
	return false;
}

static const char *set(struct epdsim *sim, const char *assignment)
{
	const char *text = after(assignment, "panel", '=');
	const struct setting *setting;
	int value;

	if (text) {
		const struct epdsim_panel *panel = epdsim_find_panel(text);

		if (!panel)
			return "no such panel; \"epdsim panels\" lists them";
		epdsim_fit_panel(sim, panel);
		return NULL;
	}

	for (setting = settings; setting < settings + ARRAY_SIZE(settings); setting++) {
		text = after(assignment, setting->key, '=');
		if (!text)
			continue;
		if (!parse_value(setting, text, &value))
			return setting->complaint;
		memcpy((u8 *)&sim->settings + setting->offset, &value, sizeof(value));

		if (setting->offset == FIELD(glass))
			epdsim_paint(sim, value);
		/* A chip that nobody has spoken to yet takes on new reset values at once. */
		if (!sim->spoken_to)
			for_each_chip(sim)
				epdsim_reset_registers(sim);
		return NULL;
	}
	return UNKNOWN_SETTING;
}

static const char *inject(struct epdsim *sim, const char *text)
{
	const char *when = NULL;
	int name, transfer;

	for (name = 0; fault_names[name]; name++) {
		when = after(text, fault_names[name], ' ');
		if (when)
			break;
	}
	if (!when)
		return UNKNOWN_FAULT;

	if (!*when)
		epdsim_strike(sim, name);
	else if (name != EPDSIM_NO_FAULT && !strcmp(when, "refresh"))
		sim->armed = name;
	else if (name == EPDSIM_SPI_ERROR && parse_number(when, 1, 100000000, &transfer))
		sim->failing_transfer = transfer;
	else
		return "a fault takes \"refresh\" or, for spi-error, the number of a transfer";
	return NULL;
}

static const char *add_mark(struct epdsim *sim, const char *name)
{
	const char *c;

	for (c = name; *c; c++)
		if ((u8)*c < ' ' || *c == '#')
			return "a mark's name holds no '#' or control characters";
	if (!name[strspn(name, " ")])
		return "a mark needs a name";
	epdsim_log(sim, EPDSIM_LOG_MARK, name, strlen(name));
	return NULL;
}

const char *epdsim_control(struct epdsim *sim, const char *line)
{
	const char *name = after(line, "mark", ' '), *assignment = after(line, "set", ' ');
	const char *failure = after(line, "fault", ' '), *complaint;

	if (name)
		return add_mark(sim, name);
	if (!strcmp(line, "zero")) {
		memset(&sim->counters, 0, sizeof(sim->counters));
		sim->booster_idle_since = sim->now;
		return NULL;
	}
	if (!assignment && !failure)
		return "the commands are set, fault, mark and zero";

	complaint = assignment ? set(sim, assignment) : inject(sim, failure);
	if (!complaint)
		epdsim_log(sim, EPDSIM_LOG_NOTE, line, strlen(line));
	return complaint;
}
