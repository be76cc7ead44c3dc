/* ANALYZE: the standard statistics, for = and <, and then two slots of our own. */
#include "pg/index/statistics.h"

#include "pg/index/key.h"

#include "core/index/histogram.h"

#include "catalog/pg_type.h"
#include "commands/vacuum.h"
#include "miscadmin.h"
#include "utils/memutils.h"
#include "utils/timestamp.h"

typedef struct StandardAnalysis {
    AnalyzeAttrComputeStatsFunc compute;
    void *extra_data;
} StandardAnalysis;

typedef struct Sample {
    int row_count;
    HistogramCell *places;
    int place_count;
    Instant *times;
    int time_count;
} Sample;

static Sample take_sample(VacAttrStats *stats, AnalyzeAttrFetchFunc fetch, int row_count)
{
    Sample sample = {.row_count = row_count,
                     .places = palloc(sizeof(HistogramCell) * (size_t)row_count),
                     .times = palloc(sizeof(Instant) * (size_t)row_count)};
    MemoryContext per_row =
        AllocSetContextCreate(CurrentMemoryContext, "pidflo sample", ALLOCSET_DEFAULT_SIZES);
    MemoryContext outer = MemoryContextSwitchTo(per_row);
    for (int i = 0; i < row_count; i++) {
        CHECK_FOR_INTERRUPTS();
        MemoryContextReset(per_row);
        bool is_null;
        Datum location = fetch(stats, i, &is_null);
        if (is_null)
            continue;
        Scratch scratch;
        IndexKey key = location_key(scratch_arena(&scratch), location);
        if (key_has_position(&key))
            sample.places[sample.place_count++] = histogram_row(&key, 1.0 / row_count);
        if (key_has_time(&key))
            sample.times[sample.time_count++] = key.time.first;
    }
    MemoryContextSwitchTo(outer);
    MemoryContextDelete(per_row);
    return sample;
}

/* The standard analysis takes three of the five slots at most. */
static int add_slot(VacAttrStats *stats, int16 kind, const void *numbers, size_t size)
{
    int slot = 0;
    while (slot < STATISTIC_NUM_SLOTS - 1 && stats->stakind[slot] != 0)
        slot++;
    stats->stakind[slot] = kind;
    stats->stanumbers[slot] = memcpy(MemoryContextAlloc(stats->anl_context, size), numbers, size);
    stats->numnumbers[slot] = (int)(size / sizeof(float4));
    return slot;
}

/* Into how many equal parts to cut a sample: 400 at the default target. Every plan reads them. */
static int part_count(const Sample *sample)
{
    return Max(400, Min(sample->row_count / 75, 4000));
}

static void store_places(VacAttrStats *stats, const Sample *sample)
{
    /* A column with no position at all gets one cell with no share. */
    HistogramCell nothing = {0};
    Histogram histogram = {&nothing, 1};
    Scratch scratch;
    if (sample->place_count > 0)
        histogram = histogram_build(scratch_arena(&scratch), sample->places, sample->place_count,
                                    Max(sample->place_count / part_count(sample), 8));
    add_slot(stats, STATISTIC_KIND_PLACES, histogram.cells,
             sizeof(HistogramCell) * (size_t)histogram.count);
}

static int compare_instants(const void *a, const void *b)
{
    return (*(const Instant *)a > *(const Instant *)b) -
           (*(const Instant *)a < *(const Instant *)b);
}

static void store_times(VacAttrStats *stats, const Sample *sample)
{
    float4 share = (float4)sample->time_count / (float4)sample->row_count;
    int slot = add_slot(stats, STATISTIC_KIND_TIMES, &share, sizeof share);
    qsort(sample->times, (size_t)sample->time_count, sizeof(Instant), compare_instants);

    int parts = Max(1, Min(part_count(sample) / 2, sample->time_count - 1));
    MemoryContext outer = MemoryContextSwitchTo(stats->anl_context);
    Datum *quantiles = palloc(sizeof(Datum) * (size_t)(parts + 1));
    for (int i = 0; i <= parts; i++)
        quantiles[i] = TimestampTzGetDatum(
            sample->time_count > 0 ? sample->times[(int64)i * (sample->time_count - 1) / parts]
                                   : 0);
    MemoryContextSwitchTo(outer);

    stats->stavalues[slot] = quantiles;
    stats->numvalues[slot] = parts + 1;
    stats->statypid[slot] = TIMESTAMPTZOID;
    stats->statyplen[slot] = sizeof(TimestampTz);
    stats->statypbyval[slot] = FLOAT8PASSBYVAL;
    stats->statypalign[slot] = TYPALIGN_DOUBLE;
}

static void compute_statistics(VacAttrStats *stats, AnalyzeAttrFetchFunc fetch, int row_count,
                               double total_rows)
{
    StandardAnalysis *standard = stats->extra_data;
    stats->extra_data = standard->extra_data;
    standard->compute(stats, fetch, row_count, total_rows);
    stats->extra_data = standard;
    if (!stats->stats_valid)
        return;
    Sample sample = take_sample(stats, fetch, row_count);
    store_places(stats, &sample);
    store_times(stats, &sample);
}

SQL_FUNCTION(pidflo_analyze)
{
    VacAttrStats *stats = (VacAttrStats *)PG_GETARG_POINTER(0);
    if (!std_typanalyze(stats))
        PG_RETURN_BOOL(false);
    StandardAnalysis *standard = palloc(sizeof *standard);
    *standard = (StandardAnalysis){stats->compute_stats, stats->extra_data};
    stats->compute_stats = compute_statistics;
    stats->extra_data = standard;
    PG_RETURN_BOOL(true);
}
