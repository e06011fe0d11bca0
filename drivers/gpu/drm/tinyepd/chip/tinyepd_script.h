/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_SCRIPT_H
#define TINYEPD_SCRIPT_H

#include <linux/bits.h>
#include <linux/types.h>

#define TINYEPD_BYTES(...)	((const u8[]){ __VA_ARGS__ })

/* Which of two controllers is addressed. A lone one is both. */
enum tinyepd_select {
	TINYEPD_SELECT_BOTH,
	TINYEPD_SELECT_FIRST,
	TINYEPD_SELECT_SECOND,
};

/* For the colour sequencer alone: steps with codes that none of its chips is sent. */
#define TINYEPD_STEP_SELECT	0xfa	/* an enum tinyepd_select */
#define TINYEPD_STEP_PAUSE	0xfb	/* milliseconds */
#define TINYEPD_STEP_WAIT	0xfc	/* for the work that the last command started */

/* There DTM1 stands for the frame, and has these as its parameter. */
#define TINYEPD_ROWS_LEFT	BIT(0)	/* that half of each */
#define TINYEPD_ROWS_RIGHT	BIT(1)
#define TINYEPD_ROWS_TOP_BOTTOM	BIT(2)	/* from these edges in turn, inwards */
#define TINYEPD_ROWS_BOTTOM_TOP	BIT(3)
#define TINYEPD_ROWS_UNPADDED	BIT(4)	/* to whole bytes, not to eight pixels */

/**
 * struct tinyepd_command - one line of a script
 * @code: the command
 * @len: size of @params
 * @params: its parameters
 */
struct tinyepd_command {
	u8 code;
	u8 len;
	u8 params[];
};

/**
 * struct tinyepd_script - commands to send as they stand
 * @bytes: one &struct tinyepd_command after another
 * @len: size of @bytes
 */
struct tinyepd_script {
	const u8 *bytes;
	size_t len;
};

/* Returns the command that follows @last, the first if that is NULL, and NULL at the end. */
static inline const struct tinyepd_command *tinyepd_script_next(const struct tinyepd_script *script,
								const struct tinyepd_command *last)
{
	size_t at = last ? last->params + last->len - script->bytes : 0;

	return at < script->len ? (const void *)&script->bytes[at] : NULL;
}

static inline const struct tinyepd_command *tinyepd_script_find(const struct tinyepd_script *script,
								u8 code)
{
	const struct tinyepd_command *command = NULL;

	while ((command = tinyepd_script_next(script, command)))
		if (command->code == code)
			break;

	return command;
}

#endif
