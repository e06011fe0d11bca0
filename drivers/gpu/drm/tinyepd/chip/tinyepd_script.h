/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TINYEPD_SCRIPT_H
#define TINYEPD_SCRIPT_H

#include <linux/types.h>

#define TINYEPD_BYTES(...)	((const u8[]){ __VA_ARGS__ })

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
