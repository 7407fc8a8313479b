#include "engine/events/clusters.h"

static int compare_starts(const void *left, const void *right)
{
    const Episode *a = left, *b = right;
    return a->span.first != b->span.first ? COMPARE(a->span.first, b->span.first)
                                          : COMPARE(a->station, b->station);
}

static size_t root_of(size_t *parents, size_t member)
{
    while (parents[member] != member)
        member = parents[member] = parents[parents[member]];
    return member;
}

/* Each episode's parent leads to the first of its cluster. */
static size_t *link_episodes(const Episodes *episodes, const Site *sites)
{
    const double reach = 300;
    size_t *parents = NEW(size_t, episodes->count), *running = NEW(size_t, episodes->count),
           running_count = 0;
    for (size_t i = 0; i < episodes->count; i++) {
        const Episode *episode = &episodes->items[i];
        size_t kept = 0;
        parents[i] = i;
        for (size_t k = 0; k < running_count; k++) {
            const Episode *other = &episodes->items[running[k]];
            if (other->span.last + 1 < episode->span.first)
                continue;
            size_t a = root_of(parents, i), b = root_of(parents, running[k]);
            if (a != b && site_distance(&sites[episode->station], &sites[other->station]) <= reach)
                parents[MAX(a, b)] = MIN(a, b);
            running[kept++] = running[k];
        }
        running[kept] = i;
        running_count = kept + 1;
    }
    free(running);
    return parents;
}

Clusters episodes_cluster(Episodes *episodes, const Site *sites)
{
    SORT(*episodes, compare_starts);
    size_t count = episodes->count, *parents = link_episodes(episodes, sites),
           *places = NEW(size_t, count), next = 0;
    for (size_t i = 0; i < count; i++)
        places[root_of(parents, i)]++;
    Clusters clusters = {0};
    for (size_t i = 0; i < count; i++) {
        if (parents[i] != i)
            continue;
        PUSH(clusters, (Cluster){next, places[i]});
        next += places[i];
        places[i] = next - places[i];
    }
    Episode *sorted = NEW(Episode, count);
    for (size_t i = 0; i < count; i++)
        sorted[places[root_of(parents, i)]++] = episodes->items[i];
    free(episodes->items);
    *episodes = (Episodes){sorted, count, count};
    free(parents);
    free(places);
    return clusters;
}
