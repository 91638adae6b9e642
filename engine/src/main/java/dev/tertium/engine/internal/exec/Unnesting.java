package dev.tertium.engine.internal.exec;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Expansion;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowPicker;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the elements of JSON arrays into rows. */
final class Unnesting implements Expansion {
  private final Plan.Unnest plan;
  private final Formula.Reader arrays;
  private final Worker worker;
  private final RowPicker picker;
  private @Nullable Block input;
  private @Nullable Vector values;
  private int[] selected = {};
  private int[] rows = {};

  /** How many selected rows have been begun, the last one's elements, and how many were given. */
  private int begun;

  private List<JsonValue> elements = List.of();
  private int given;

  private Unnesting(Plan.Unnest plan, Formula arrays, Worker worker, Memory memory) {
    this.plan = plan;
    this.arrays = arrays.open(worker);
    this.worker = worker;
    this.picker = new RowPicker(memory);
  }

  static Pipeline open(Plan.Unnest plan, Demand demand, Context context) {
    Formula arrays = Formula.value(plan.array(), context);
    Demand input = demand.range(0, plan.input().types().size()).and(List.of(plan.array()));
    return context
        .open(plan.input(), input)
        .expand(worker -> new Unnesting(plan, arrays, worker, context.memory()));
  }

  @Override
  public void start(Block block) {
    input = block;
    values = arrays.value(block);
    selected = block.selection().toRows(selected);
    begun = 0;
  }

  @Override
  public @Nullable Block next() {
    worker.check();
    Block block = Objects.requireNonNull(input);
    VectorBuilder items = new VectorBuilder(plan.elementType());
    VectorBuilder positions = new VectorBuilder(SqlType.BIGINT);
    boolean keepsJsonNull = plan.elementType().equals(SqlType.JSON);
    while (items.size() < Vector.CHUNK_ROWS) {
      if (given < elements.size()) {
        JsonValue element = elements.get(given++);
        items.append(keepsJsonNull ? element : element.orNull());
        positions.appendLong(given);
      } else if (begun == block.selection().count()) {
        break;
      } else if (begin(selected[begun++]) || !plan.outer()) {
        continue;
      } else {
        items.appendNull();
        positions.appendNull();
      }
      if (rows.length < items.size()) {
        rows = Arrays.copyOf(rows, 2 * items.size());
      }
      rows[items.size() - 1] = selected[begun - 1];
    }
    return items.size() == 0
        ? null
        : picker
            .pick(block, rows, items.size())
            .extend(2, column -> (column == 0 ? items : positions).build());
  }

  /** Returns whether the row has an element. */
  private boolean begin(int row) {
    elements =
        Objects.requireNonNull(values).valueAt(row) instanceof JsonValue json
                && json.kind() == JsonKind.ARRAY
            ? json.elements()
            : List.of();
    given = 0;
    return !elements.isEmpty();
  }
}
