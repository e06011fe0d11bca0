// SPDX-License-Identifier: GPL-2.0
/* WebP, or the first frame of an animated one, through libwebp. */
#include <math.h>
#include <webp/demux.h>

#include "exif.h"
#include "library.h"
#include "raster.h"

static const struct library libwebp = { "libwebpdemux.so.2", "libwebpdemux2", "WebPDemuxInternal" };

/* Empty if there is none. */
static struct cursor find_chunk(const WebPDemuxer *demuxer, const char *type)
{
	WebPChunkIterator found;

	if (!LIB(WebPDemuxGetChunk)(demuxer, type, 1, &found))
		return (struct cursor) { (const uint8_t *)"" };
	return (struct cursor) { found.chunk.bytes, found.chunk.size };
}

static int read_frame(struct job *job, const WebPIterator *frame)
{
	/* Twice what is wanted stays, so that averaging once more blurs nothing. */
	double zoom = 2 * job_zoom(job, job->width, job->height);
	bool whole = frame->width == job->width && frame->height == job->height;
	const struct image *image = &job->image;
	WebPDecoderConfig config;
	WebPRGBABuffer *out = &config.output.u.RGBA;
	VP8StatusCode status;

	if (!LIB(WebPInitDecoderConfigInternal)(&config, WEBP_DECODER_ABI_VERSION))
		return job_fail(job, "this libwebp is not the one that epdctl was built for");
	if (!whole || zoom > 0.5)
		zoom = 1;
	if (raster_allocate(job, ceil(job->width * zoom), ceil(job->height * zoom),
			    whole && !frame->has_alpha ? 3 : 4))
		return -1;

	config.options.use_scaling = zoom < 1;
	config.options.scaled_width = image->width;
	config.options.scaled_height = image->height;
	config.output.colorspace = image->channels == 4 ? MODE_RGBA : MODE_RGB;
	config.output.is_external_memory = true;
	out->rgba = raster_at(image, frame->x_offset, frame->y_offset);
	out->stride = image->stride;
	out->size = raster_at(image, 0, image->height) - out->rgba;

	status = LIB(WebPDecode)(frame->fragment.bytes, frame->fragment.size, &config);
	if (status == VP8_STATUS_OUT_OF_MEMORY)
		return job_out_of_memory(job);
	if (status == VP8_STATUS_NOT_ENOUGH_DATA)
		return job_truncated(job);
	return status == VP8_STATUS_OK ? 0 : job_damaged(job, "its pixels are damaged");
}

static int read_picture(struct job *job, const WebPDemuxer *demuxer)
{
	struct cursor profile = find_chunk(demuxer, "ICCP");
	WebPIterator frame;

	if (job_set_size(job, LIB(WebPDemuxGetI)(demuxer, WEBP_FF_CANVAS_WIDTH),
			 LIB(WebPDemuxGetI)(demuxer, WEBP_FF_CANVAS_HEIGHT)))
		return -1;
	if (!LIB(WebPDemuxGetFrame)(demuxer, 1, &frame))
		return job_damaged(job, "it holds no picture");
	job->orientation = exif_orientation(find_chunk(demuxer, "EXIF"));
	if (profile.size)
		job->colour.icc = g_bytes_new(profile.data, profile.size);
	return read_frame(job, &frame);
}

static int decode(struct job *job)
{
	const WebPData data = { job->file.data, job->file.size };
	struct cursor in = job->file;
	WebPDemuxer *demuxer;
	int ret;

	in.at = 4;
	if (8ull + take_le(&in, 4) > in.size)
		return job_truncated(job);
	if (library_load(job, &libwebp))
		return -1;
	demuxer = LIB(WebPDemuxInternal)(&data, false, NULL, WEBP_DEMUX_ABI_VERSION);
	if (!demuxer)
		return job_damaged(job, "its chunks do not fit together");
	ret = read_picture(job, demuxer);
	LIB(WebPDemuxDelete)(demuxer);
	return ret;
}

static bool matches(const struct cursor *start)
{
	return has_bytes(start, 0, BYTES("RIFF")) && has_bytes(start, 8, BYTES("WEBP"));
}

const struct format webp_format = { "WebP", matches, decode };
