/* SPDX-License-Identifier: GPL-2.0 */
/*
 * As much of libheif.so.1's interface as we call. Its own header comes in a package that would
 * make every build install the library, and the encoders' development files too.
 */
#ifndef EPDCTL_HEIF_ABI_H
#define EPDCTL_HEIF_ABI_H

#include <stddef.h>
#include <stdint.h>

struct heif_context;
struct heif_image_handle;
struct heif_image;

struct heif_error {
	int code, subcode;
	const char *message;
};

/* Only its start. */
struct heif_color_profile_nclx {
	uint8_t version;
	int color_primaries, transfer_characteristics;
};

enum {
	heif_suberror_End_of_data = 100,
	heif_compression_HEVC = 1,
	heif_compression_AV1 = 4,
	heif_colorspace_RGB = 1,
	heif_chroma_interleaved_RGB = 10,
	heif_chroma_interleaved_RGBA = 11,
	heif_channel_interleaved = 10,
};

struct heif_error heif_init(void *parameters);
int heif_have_decoder_for_format(int format);
struct heif_context *heif_context_alloc(void);
struct heif_error heif_context_read_from_memory_without_copy(struct heif_context *context,
							     const void *data, size_t size,
							     const void *options);
struct heif_error heif_context_get_primary_image_handle(struct heif_context *context,
							struct heif_image_handle **handle);

int heif_image_handle_get_width(const struct heif_image_handle *handle);
int heif_image_handle_get_height(const struct heif_image_handle *handle);
int heif_image_handle_has_alpha_channel(const struct heif_image_handle *handle);
int heif_image_handle_is_premultiplied_alpha(const struct heif_image_handle *handle);
size_t heif_image_handle_get_raw_color_profile_size(const struct heif_image_handle *handle);
struct heif_error heif_image_handle_get_raw_color_profile(const struct heif_image_handle *handle,
							  void *profile);
struct heif_error heif_image_handle_get_nclx_color_profile(const struct heif_image_handle *handle,
							   struct heif_color_profile_nclx **nclx);
int heif_image_handle_get_list_of_metadata_block_IDs(const struct heif_image_handle *handle,
						     const char *type, uint32_t *ids, int count);
size_t heif_image_handle_get_metadata_size(const struct heif_image_handle *handle, uint32_t id);
struct heif_error heif_image_handle_get_metadata(const struct heif_image_handle *handle,
						 uint32_t id, void *data);

struct heif_error heif_decode_image(const struct heif_image_handle *handle,
				    struct heif_image **image, int colorspace, int chroma,
				    const void *options);
int heif_image_get_width(const struct heif_image *image, int channel);
int heif_image_get_height(const struct heif_image *image, int channel);
const uint8_t *heif_image_get_plane_readonly(const struct heif_image *image, int channel,
					     int *stride);
void heif_image_release(const struct heif_image *image);

#endif
