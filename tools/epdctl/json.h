/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_JSON_H
#define EPDCTL_JSON_H

#include "util.h"

/* An object is built up in a GString that starts as "{". A NULL value becomes null. */
void json_add_text(GString *object, const char *key, const char *text);
void json_add_words(GString *object, const char *key, const char *words);
void json_add_literal(GString *object, const char *key, const char *literal);
void json_add_number(GString *object, const char *key, int number);

#endif
