package dev.tertium.spark.internal.run;

import java.io.Serializable;
import org.apache.spark.sql.execution.metric.SQLMetric;

/** The SQL metrics of one plan node. */
public record Counters(
    SQLMetric inputRows, SQLMetric outputRows, SQLMetric sparkRows, SQLMetric compilations)
    implements Serializable {}
