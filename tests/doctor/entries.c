// SPDX-License-Identifier: GPL-2.0
/* What epdctl reads from the text of each panel's entry is what the driver compiles from it. */
#include "panel_table.h"
#include "supported.h"

static void each_glass_has_the_drivers_refreshes(void)
{
	CHECK_EQ(glass_count, panel_count());
	for (const struct glass *glass = glasses; glass < glasses + glass_count; glass++) {
		const struct tinyepd_method *methods = panel_named(glass->name)->methods;

		unit_context("%s", glass->name);
		CHECK_EQ(glass_has_partial(glass), !!methods[TINYEPD_REFRESH_PARTIAL].ms);
		CHECK_EQ(glass_has_greys(glass), !!methods[TINYEPD_REFRESH_GREY].ms);
	}
}

static void each_glass_lacks_the_drivers_borders(void)
{
	static const char *const names[TINYEPD_BORDERS] = { "white", "black", "ink", "floating" };

	for (const struct glass *glass = glasses; glass < glasses + glass_count; glass++) {
		unsigned int lacking = 0;

		for (int border = 0; border < TINYEPD_BORDERS; border++)
			lacking |= glass_lacks_border(glass, names[border]) << border;
		unit_context("%s", glass->name);
		CHECK_EQ(lacking, panel_named(glass->name)->borders_lacking);
	}
}

int main(void)
{
	static const struct unit_case cases[] = {
		UNIT_CASE(each_glass_has_the_drivers_refreshes),
		UNIT_CASE(each_glass_lacks_the_drivers_borders),
	};

	return UNIT_RUN(cases);
}
