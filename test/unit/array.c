#include "check.h"

#include "core/base/array.h"
#include "core/base/model.h"

TEST(array_keeps_its_items_as_it_grows)
{
    ARRAY(Position) points = {0};
    for (int i = 0; i < 5000; i++)
        ARRAY_APPEND(arena, &points, (Position){.x = i, .y = -i});

    CHECK(points.count == 5000 && points.capacity >= points.count);
    for (int i = 0; i < points.count; i++)
        CHECK(points.items[i].x == i && points.items[i].y == -i);
}

TEST(array_appends_an_item_of_its_own)
{
    ARRAY(int) numbers = {0};
    ARRAY_APPEND(arena, &numbers, 0);
    for (int i = 0; i < 1000; i++)
        ARRAY_APPEND(arena, &numbers, numbers.items[numbers.count - 1] + 2);
    CHECK(numbers.items[1000] == 2000);
}
