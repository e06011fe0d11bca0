// SPDX-License-Identifier: GPL-2.0
#include "exif.h"
#include "foreign.h"

#define TEXT_BYTES	1024
#define PICTURES	"a PNG, JPEG, WebP, AVIF, HEIC, TIFF, GIF, BMP, PNM or SVG picture"

/*
 * The file is given to the command as its standard input. Quoting alone would not do: these
 * programs read options, protocols and page numbers out of names.
 */
struct remedy {
	const char *purpose;
	const char *command, *then;	/* before and after the redirection */
	const char *package;		/* NULL if every system has it */
};

/* No file of the user's is likely to be overwritten under this name. */
#define CONVERTED	"epdctl-converted"
#define FFMPEG		"ffmpeg -v error -i /dev/stdin -frames:v 1 -c:v png -f image2pipe -"
#define INTO_EPDCTL	" | epdctl show -"
#define THEN_EPDCTL	" && epdctl show " CONVERTED ".png"

static const struct remedy pdf = {
	"show its first page", "pdftoppm -png -singlefile -", INTO_EPDCTL, "poppler-utils",
}, postscript = {
	"show its first page", "gs -q -dEPSCrop -dLastPage=1 -r150 -sDEVICE=png16m -o - -",
	INTO_EPDCTL, "ghostscript",
}, jpeg_xl = {
	"show it", "djxl /dev/stdin " CONVERTED ".png", THEN_EPDCTL, "libjxl-tools",
}, raw = {
	"show it", "dcraw -c -w /dev/stdin", INTO_EPDCTL, "dcraw",
}, cr3 = {
	"show its preview", "exiftool -b -JpgFromRaw -", INTO_EPDCTL, "libimage-exiftool-perl",
}, video = {
	"show its first frame", FFMPEG, INTO_EPDCTL, "ffmpeg",
}, ffmpeg = {
	"show it", FFMPEG, INTO_EPDCTL, "ffmpeg",
}, magick = {
	"show it", "convert '-[0]' png:-", INTO_EPDCTL, "imagemagick",
}, icon = {
	"show it", "convert 'ico:-[0]' png:-", INTO_EPDCTL, "imagemagick",
}, text = {
	"show the text", "pango-view -q -o " CONVERTED ".png /dev/stdin", THEN_EPDCTL,
	"pango1.0-tools",
}, page = {
	"show the page", "cp /dev/stdin " CONVERTED ".html",
	" && chromium --headless --screenshot=" CONVERTED ".png " CONVERTED ".html" THEN_EPDCTL,
	"chromium",
}, reply = {
	"read what it says", "head -c 500", "",
}, office = {
	"show its first page", "cp /dev/stdin " CONVERTED,
	" && soffice --convert-to png " CONVERTED THEN_EPDCTL, "libreoffice",
}, archive = {
	"unpack the pictures in it", "bsdtar -xkvf -", "", "libarchive-tools",
}, gzip = {
	"show a picture inside it", "zcat", INTO_EPDCTL,
}, bzip2 = {
	"show a picture inside it", "bzcat", INTO_EPDCTL, "bzip2",
}, xz = {
	"show a picture inside it", "xzcat", INTO_EPDCTL, "xz-utils",
}, zstd = {
	"show a picture inside it", "zstdcat", INTO_EPDCTL, "zstd",
}, base64 = {
	"show it", "base64 -di", INTO_EPDCTL,
}, data_url = {
	"show it", "cut -d, -f2", " | base64 -di" INTO_EPDCTL,
}, unknown = {
	"learn what it is", "file -", "", "file",
};

struct kind {
	const char *what;
	const struct remedy *remedy;	/* NULL if it holds nothing to look at */
	uint16_t at;
	const char *magic;
	size_t length;
};

/* The first that matches counts. */
static const struct kind kinds[] = {
	{ "a PDF document", &pdf, 0, BYTES("%PDF-") },
	{ "a PostScript document", &postscript, 0, BYTES("%!") },
	{ "a PostScript document", &postscript, 0, BYTES("\xc5\xd0\xd3\xc6") },
	{ "an RTF document", &office, 0, BYTES("{\\rtf") },
	{ "an office document", &office, 0, BYTES("\xd0\xcf\x11\xe0") },
	{ "an office document", &office, 30, BYTES("[Content_Types].xml") },
	{ "an office document", &office, 30, BYTES("mimetypeapplication/vnd.oasis") },

	{ "a JPEG XL picture", &jpeg_xl, 0, BYTES("\xff\x0a") },
	{ "a JPEG XL picture", &jpeg_xl, 4, BYTES("JXL \r\n") },
	{ "a JPEG 2000 picture", &magick, 4, BYTES("jP  \r\n") },
	{ "a JPEG 2000 picture", &magick, 0, BYTES("\xff\x4f\xff\x51") },
	{ "a Photoshop (PSD) picture", &magick, 0, BYTES("8BPS") },
	{ "a GIMP (XCF) picture", &magick, 0, BYTES("gimp xcf") },
	{ "a Radiance HDR picture", &magick, 0, BYTES("#?RADIANCE") },
	{ "a DDS texture", &magick, 0, BYTES("DDS |") },
	{ "a PAM picture", &magick, 0, BYTES("P7\n") },
	{ "a PFM picture", &magick, 0, BYTES("PF\n") },
	{ "a PFM picture", &magick, 0, BYTES("Pf\n") },
	{ "a PCX picture", &magick, 0, BYTES("\x0a\x05\x01") },
	{ "an XPM picture", &magick, 0, BYTES("/* XPM */") },
	{ "an OpenEXR picture", &ffmpeg, 0, BYTES("\x76\x2f\x31\x01") },
	{ "a QOI picture", &ffmpeg, 0, BYTES("qoif") },
	{ "a picture in base64", &base64, 0, BYTES("iVBORw0KGg") },
	{ "a picture in base64", &base64, 0, BYTES("/9j/") },
	{ "a data: URL", &data_url, 0, BYTES("data:image/") },

	{ "a camera raw file", &raw, 0, BYTES("IIRO") },
	{ "a camera raw file", &raw, 0, BYTES("IIRS") },
	{ "a camera raw file", &raw, 0, BYTES("MMOR") },
	{ "a camera raw file", &raw, 0, BYTES("IIU\0") },
	{ "a camera raw file", &raw, 0, BYTES("FUJIFILMCCD-RAW") },
	{ "a camera raw file", &raw, 6, BYTES("HEAPCCDR") },
	{ "a camera raw file", &cr3, 4, BYTES("ftypcrx ") },

	{ "a sound file", NULL, 4, BYTES("ftypM4A ") },
	{ "a QuickTime video", &video, 4, BYTES("ftypqt  ") },
	{ "a QuickTime video", &video, 4, BYTES("moov") },
	{ "an MP4 video", &video, 4, BYTES("ftyp") },
	{ "a Matroska or WebM video", &video, 0, BYTES("\x1a\x45\xdf\xa3") },
	{ "an AVI video", &video, 8, BYTES("AVI LIST") },
	{ "an MPEG video", &video, 0, BYTES("\0\0\1\xba") },
	{ "an MPEG video", &video, 0, BYTES("\0\0\1\xb3") },
	{ "an MPEG video", &video, 0, BYTES("\x47\x40\x11") },
	{ "an MPEG video", &video, 0, BYTES("\x47\x40\0") },
	{ "an H.264 video", &video, 0, BYTES("\0\0\0\1\x67") },
	{ "an H.264 video", &video, 0, BYTES("\0\0\0\1\x27") },
	{ "a Flash video", &video, 0, BYTES("FLV\1") },
	{ "a Windows Media video", &video, 0, BYTES("\x30\x26\xb2\x75") },
	{ "an Ogg video or sound file", &video, 0, BYTES("OggS") },
	{ "a sound file", NULL, 8, BYTES("WAVEfmt") },
	{ "a sound file", NULL, 0, BYTES("ID3") },
	{ "a sound file", NULL, 0, BYTES("fLaC") },
	{ "a Windows icon (ICO)", &icon, 0, BYTES("\0\0\1\0") },

	{ "a ZIP archive", &archive, 0, BYTES("PK\3\4") },
	{ "a tar archive", &archive, 257, BYTES("ustar") },
	{ "a 7-Zip archive", &archive, 0, BYTES("7z\xbc\xaf") },
	{ "a RAR archive", &archive, 0, BYTES("Rar!\x1a") },
	{ "a gzip archive", &gzip, 0, BYTES("\x1f\x8b") },
	{ "a bzip2 archive", &bzip2, 0, BYTES("BZh") },
	{ "an xz archive", &xz, 0, BYTES("\3757zXZ") },
	{ "a Zstandard archive", &zstd, 0, BYTES("\x28\xb5\x2f\xfd") },
	{ "a program", NULL, 0, BYTES("\177ELF") },
};

/* The start of the file in lower case, from its first word. NULL if it is not text. */
static char *as_text(const struct cursor *start)
{
	bool wide = has_bytes(start, 0, BYTES("\xff\xfe")) ||
		    has_bytes(start, 0, BYTES("\xfe\xff"));
	size_t at = wide ? 2 : has_bytes(start, 0, BYTES("\xef\xbb\xbf")) ? 3 : 0;
	g_autoptr(GString) lower = g_string_new(NULL);

	for (; at < MIN(start->size, TEXT_BYTES); at++) {
		char c = start->data[at];

		if (wide && !c)
			continue;
		if (g_ascii_iscntrl(c) && !g_ascii_isspace(c) && c != '\e')
			return NULL;
		g_string_append_c(lower, g_ascii_tolower(c));
	}
	return g_strchug(g_strdup(lower->str));
}

static struct kind name_text(const char *lower)
{
	static const char *const html[] = {
		"<!doctype html", "<html", "<head", "<body", "<title", "<h1", "<div", "<p>",
	};
	char second = *lower ? lower[1 + strspn(lower + 1, " \t\r\n")] : 0;

	for (size_t i = 0; i < G_N_ELEMENTS(html) && *lower == '<'; i++)
		if (strstr(lower, html[i]))
			return (struct kind) {
				"an HTML page (perhaps a server's error, from a download)", &page,
			};
	if (*lower == '<')
		return (struct kind) { "XML (perhaps a server's error, from a download)", &reply };
	if (second && ((*lower == '{' && strchr("\"}", second)) ||
		       (*lower == '[' && strchr("\"{[]-0123456789", second))))
		return (struct kind) { "JSON (perhaps a server's error, from a download)", &reply };
	if (g_str_has_prefix(lower, "#define") && strstr(lower, "_bits["))
		return (struct kind) { "an XBM picture", &magick };
	if (g_str_has_prefix(lower, "version https://git-lfs"))
		return (struct kind) { "a Git LFS pointer (git lfs pull fetches its file)" };
	return (struct kind) { "plain text", &text };
}

static struct kind identify(const struct cursor *start)
{
	g_autofree char *lower = as_text(start);

	for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
		if (has_bytes(start, kinds[i].at, kinds[i].magic, kinds[i].length))
			return kinds[i];
	if (exif_is_camera_raw(*start))
		return (struct kind) { "a camera raw file", &raw };
	return lower ? name_text(lower) : (struct kind) { "data of an unknown kind", &unknown };
}

bool foreign_is_known(const struct cursor *start)
{
	return identify(start).remedy != &unknown;
}

static int refuse(struct kind kind, const char *name, bool is_path)
{
	g_autofree char *quoted = is_path ? g_shell_quote(name) : g_strdup("FILE");
	const struct remedy *remedy = kind.remedy;
	bool vague = remedy == &text || remedy == &unknown;
	g_autoptr(GString) message = g_string_new(NULL);

	g_string_printf(message, "%s: %s, %s", name, kind.what,
			vague ? "not " PICTURES : "which epdctl cannot show");
	if (remedy) {
		g_string_append_printf(message, ". To %s", remedy->purpose);
		if (remedy->package)
			g_string_append_printf(message, ", with the package %s", remedy->package);
		g_string_append_printf(message, ":\n    %s <%s%s", remedy->command, quoted,
				       remedy->then);
	}
	return fail("%s", message->str);
}

int foreign_refuse(const struct cursor *start, const char *name, bool is_path)
{
	return refuse(identify(start), name, is_path);
}

/* For a rare kind of one of our own formats, which only its decoder can tell. */
int foreign_refuse_picture(const char *what, const char *name, bool is_path)
{
	return refuse((struct kind) { what, &magick }, name, is_path);
}
