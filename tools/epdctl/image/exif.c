// SPDX-License-Identifier: GPL-2.0
#include "exif.h"

enum {
	INTEROPERABILITY_INDEX	= 0x0001,
	NEW_SUBFILE_TYPE	= 0x00fe,
	PHOTOMETRIC		= 0x0106,
	MAKE			= 0x010f,
	ORIENTATION		= 0x0112,
	SUB_IFDS		= 0x014a,
	EXIF_IFD		= 0x8769,
	COLOR_SPACE		= 0xa001,
	INTEROPERABILITY_IFD	= 0xa005,
	DNG_VERSION		= 0xc612,
};

static uint32_t take(struct cursor *in, int bytes)
{
	return has_bytes(in, 0, BYTES("MM")) ? take_be(in, bytes) : take_le(in, bytes);
}

/* Drops the prefix, and returns where the first directory is. */
static uint32_t first_directory(struct cursor *in)
{
	in->at = has_bytes(in, 0, BYTES(EXIF_PREFIX)) ? strlen(EXIF_PREFIX) + 2 : 0;
	*in = take_part(in, in->size);
	in->at = 2;
	return take(in, 2) == 42 ? take(in, 4) : 0;
}

/* The first value of @tag, or where its values are. Short text comes as a big-endian number. */
static uint32_t find(struct cursor *in, uint32_t directory, uint32_t tag)
{
	enum { BYTE = 1, ASCII = 2, SHORT = 3 };

	in->at = directory;
	for (uint32_t count = directory ? take(in, 2) : 0; count && more(in); count--) {
		uint32_t found = take(in, 2);
		uint32_t type = take(in, 2);

		in->at += 4;	/* how many values */
		if (found == tag && type == ASCII)
			return take_be(in, 4);
		if (found == tag)
			return take(in, type == BYTE ? 1 : type == SHORT ? 2 : 4);
		in->at += 4;
	}
	return 0;
}

int exif_orientation(struct cursor data)
{
	uint32_t first = first_directory(&data);
	uint32_t orientation = find(&data, first, ORIENTATION);

	return orientation <= 8 ? orientation : 0;
}

/* A camera that is set to Adobe RGB embeds no profile, but marks the file as DCF's option. */
bool exif_is_adobe_rgb(struct cursor data)
{
	enum { SRGB = 1, R03 = 0x52303300 };
	uint32_t first = first_directory(&data);
	uint32_t exif = find(&data, first, EXIF_IFD);
	uint32_t interoperability = find(&data, exif, INTEROPERABILITY_IFD);

	return find(&data, exif, COLOR_SPACE) != SRGB &&
	       find(&data, interoperability, INTEROPERABILITY_INDEX) == R03;
}

/* Most raw files are TIFFs whose first picture is only a thumbnail. */
bool exif_is_camera_raw(struct cursor data)
{
	enum { REDUCED = 1, COLOUR_FILTER_ARRAY = 32803 };
	uint32_t first = first_directory(&data);

	return first && (has_bytes(&data, 8, BYTES("CR\2\0")) || find(&data, first, DNG_VERSION) ||
			 find(&data, first, PHOTOMETRIC) == COLOUR_FILTER_ARRAY ||
			 (find(&data, first, NEW_SUBFILE_TYPE) == REDUCED &&
			  find(&data, first, MAKE) && find(&data, first, SUB_IFDS)));
}
