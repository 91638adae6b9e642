package dev.tertium.bench.data;

/** One row of the main table, before NULLs are put in. {@code dimension} is the row it joins. */
public record Event(
    long a,
    long b,
    long c,
    long g,
    long item,
    long w,
    long v,
    double u,
    double s,
    boolean flag,
    String city,
    String email,
    long age,
    double lat,
    int dimension) {}
