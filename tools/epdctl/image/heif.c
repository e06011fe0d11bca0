// SPDX-License-Identifier: GPL-2.0
/* AVIF and HEIC, through libheif. What it allocates goes with the guarded process. */
#include "exif.h"
#include "guard.h"
#include "heif_abi.h"
#include "library.h"
#include "profile.h"
#include "raster.h"

static const struct library libheif = { "libheif.so.1", "libheif1", "heif_init" };

struct codec {
	int format;
	const char *plugin;	/* the package, since Debian 13 */
};

struct plane {
	const uint8_t *pixels;
	int stride;
	size_t length;		/* of a row */
};

/* The contents of the next box. */
static struct cursor take_box(struct cursor *in, char type[4])
{
	uint64_t start = in->at, length = take_be(in, 4);

	memset(type, 0, 4);
	take_bytes(in, type, 4);
	if (length == 1) {
		length = take_be(in, 4) ? UINT32_MAX : 0;
		length |= take_be(in, 4);
	} else if (!length) {
		length = in->size - start;
	}
	return take_part(in, MAX(start + length, in->at) - in->at);
}

/* The contents of the first box of that type. @data is NULL if there is none. */
static struct cursor find_box(struct cursor in, const char *wanted)
{
	char type[4];

	while (more(&in)) {
		struct cursor box = take_box(&in, type);

		if (!memcmp(type, wanted, 4))
			return box;
	}
	return (struct cursor) { };
}

/* Without whatever was appended to the boxes; 0 if the file ends in one that matters. */
static size_t whole_length(struct cursor in)
{
	char type[4];

	while (more(&in)) {
		size_t start = in.at;

		take_box(&in, type);
		if (!overran(&in))
			continue;
		return memcmp(type, "meta", 4) && memcmp(type, "mdat", 4) &&
		       memcmp(type, "moov", 4) ? start : 0;
	}
	return in.size;
}

static bool has_own_orientation(const struct job *job)
{
	struct cursor meta = find_box(job->file, "meta"), properties;

	meta.at = 4;	/* version and flags */
	properties = find_box(find_box(meta, "iprp"), "ipco");
	return find_box(properties, "irot").data || find_box(properties, "imir").data;
}

/* libheif obeys irot and imir, which EXIF only repeats. Old converters wrote EXIF alone. */
static void read_orientation(struct job *job, const struct heif_image_handle *handle)
{
	g_autofree uint8_t *data = NULL;
	struct cursor in = { };
	uint32_t id, offset;

	if (has_own_orientation(job) ||
	    !LIB(heif_image_handle_get_list_of_metadata_block_IDs)(handle, "Exif", &id, 1))
		return;
	in.size = LIB(heif_image_handle_get_metadata_size)(handle, id);
	data = g_malloc0(in.size + 1);
	in.data = data;
	LIB(heif_image_handle_get_metadata)(handle, id, data);
	offset = take_be(&in, 4);
	in.at += offset;
	job->orientation = exif_orientation(take_part(&in, in.size));
}

static void read_colour(struct colour_tags *tags, const struct heif_image_handle *handle)
{
	size_t size = LIB(heif_image_handle_get_raw_color_profile_size)(handle);
	struct heif_color_profile_nclx *nclx;

	if (size) {
		void *profile = g_malloc0(size);

		LIB(heif_image_handle_get_raw_color_profile)(handle, profile);
		tags->icc = g_bytes_new_take(profile, size);
	}
	if (!LIB(heif_image_handle_get_nclx_color_profile)(handle, &nclx).code)
		tags_set_cicp(tags, nclx->color_primaries, nclx->transfer_characteristics);
	tags->premultiplied = LIB(heif_image_handle_is_premultiplied_alpha)(handle);
}

static int failed(struct job *job, struct heif_error error)
{
	if (error.subcode == heif_suberror_End_of_data)
		return job_truncated(job);
	return job_damaged(job, error.message);
}

static int read_row(void *source, int y, uint8_t *row)
{
	const struct plane *plane = source;

	memcpy(row, plane->pixels + (size_t)y * plane->stride, plane->length);
	return 0;
}

static int read_pixels(struct job *job, const struct heif_image *image, int channels)
{
	struct plane plane;
	int ret;

	if (job_set_size(job, LIB(heif_image_get_width)(image, heif_channel_interleaved),
			 LIB(heif_image_get_height)(image, heif_channel_interleaved)))
		return -1;
	plane.pixels = LIB(heif_image_get_plane_readonly)(image, heif_channel_interleaved,
							  &plane.stride);
	plane.length = job->width * channels;
	ret = raster_read(job, job->width, job->height, channels, read_row, &plane);
	LIB(heif_image_release)(image);
	return ret;
}

static int read_picture(struct job *job, const struct heif_image_handle *handle,
			const struct codec *codec)
{
	bool alpha = LIB(heif_image_handle_has_alpha_channel)(handle);
	struct heif_image *image;
	struct heif_error error;
	bool has_codec;

	if (job_set_size(job, (uint32_t)LIB(heif_image_handle_get_width)(handle),
			 (uint32_t)LIB(heif_image_handle_get_height)(handle)))
		return -1;
	guard_allow_pixels(job->width * job->height);
	read_orientation(job, handle);
	read_colour(&job->colour, handle);

	error = LIB(heif_decode_image)(handle, &image, heif_colorspace_RGB,
				       alpha ? heif_chroma_interleaved_RGBA :
					       heif_chroma_interleaved_RGB, NULL);
	if (!error.code)
		return read_pixels(job, image, 3 + alpha);
	has_codec = LIB(heif_have_decoder_for_format)(codec->format);
	if (has_codec)
		return failed(job, error);
	return job_fail(job, "this %s file needs a plug-in of libheif: sudo apt install %s",
			job->kind, codec->plugin);
}

static int decode(struct job *job, const struct codec *codec)
{
	struct heif_image_handle *handle;
	struct heif_context *context;
	struct heif_error error;

	job->file.size = whole_length(job->file);
	if (!find_box(job->file, "meta").data && !find_box(job->file, "moov").data)
		return job_truncated(job);
	if (library_load(job, &libheif))
		return -1;
	LIB(heif_init)(NULL);
	context = LIB(heif_context_alloc)();
	error = LIB(heif_context_read_from_memory_without_copy)(context, job->file.data,
								job->file.size, NULL);
	if (!error.code)
		error = LIB(heif_context_get_primary_image_handle)(context, &handle);
	return error.code ? failed(job, error) : read_picture(job, handle, codec);
}

static int decode_avif(struct job *job)
{
	return decode(job, &(struct codec) { heif_compression_AV1, "libheif-plugin-dav1d" });
}

static int decode_heic(struct job *job)
{
	return decode(job, &(struct codec) { heif_compression_HEVC, "libheif-plugin-libde265" });
}

/* @brands is a run of four-letter names. */
static bool has_brand(const struct cursor *start, const char *brands)
{
	struct cursor in = *start, listed;
	char type[4];

	listed = take_box(&in, type);
	for (; !memcmp(type, "ftyp", 4) && *brands; brands += 4)
		for (size_t at = 0; at < MIN(listed.size, 256); at += 4)
			if (has_bytes(&listed, at, brands, 4))
				return true;
	return false;
}

static bool matches_avif(const struct cursor *start)
{
	return has_brand(start, "avifavis");
}

static bool matches_heic(const struct cursor *start)
{
	return has_brand(start, "heicheixheimheishevchevxmif1msf1");
}

const struct format avif_format = { "AVIF", matches_avif, decode_avif, .needs_guard = true };
const struct format heic_format = { "HEIC", matches_heic, decode_heic, .needs_guard = true };
