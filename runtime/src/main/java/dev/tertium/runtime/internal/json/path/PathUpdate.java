package dev.tertium.runtime.internal.json.path;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sets the last step of a path: a key is replaced or added, and a subscript past either end of an
 * array adds an element there. Where an earlier step is missing or meets the wrong kind, the
 * document stays as it is, or in strict mode the update fails. With {@code create}, missing objects
 * on the way are built.
 */
final class PathUpdate {
  private static final JsonValue EMPTY_OBJECT = CompiledPath.NO_VARIABLES;

  private final PathEvaluation evaluation;
  private final List<PathStep> steps;
  private final JsonValue value;
  private final boolean create;

  PathUpdate(PathEvaluation evaluation, List<PathStep> steps, JsonValue value, boolean create) {
    this.evaluation = evaluation;
    this.steps = steps;
    this.value = value;
    this.create = create;
  }

  static boolean isSingle(PathStep step) {
    return step.action() instanceof PathStep.Member
        || (step.action() instanceof PathStep.Subscripts subscripts
            && subscripts.ranges().size() == 1
            && subscripts.ranges().get(0).isSingle());
  }

  JsonValue apply(JsonValue document) {
    JsonValue updated = update(document, 0);
    return updated == null ? document : updated;
  }

  /** The replacement of {@code target}, which is null if missing; or null to leave it. */
  private @Nullable JsonValue update(@Nullable JsonValue target, int index) {
    if (index == steps.size()) {
      return value;
    }
    PathStep step = steps.get(index);
    if (step.action() instanceof PathStep.Member member) {
      JsonValue object = target == null && create ? EMPTY_OBJECT : target;
      return object == null ? null : updateMember(object, member.key(), index);
    }
    PathNode subscript = ((PathStep.Subscripts) step.action()).ranges().get(0).from();
    return target == null ? null : updateElement(target, subscript, index);
  }

  private @Nullable JsonValue updateMember(JsonValue object, JsonKey key, int index) {
    String step = steps.get(index).text();
    if (object.kind() != JsonKind.OBJECT) {
      return leave(PathFailures.notAnObject(step, object));
    }
    JsonValue old = key.in(object);
    JsonValue updated = update(old, index + 1);
    if (updated == null) {
      return leave(PathFailures.missingKey(step));
    }
    JsonBuilder builder = new JsonBuilder(evaluation.limits()).startObject();
    for (JsonValue.Member member : object.members()) {
      builder.key(member.key()).value(member.key().equals(key.text()) ? updated : member.value());
    }
    if (old == null) {
      builder.key(key.text()).value(updated);
    }
    return builder.endObject().build();
  }

  private @Nullable JsonValue updateElement(JsonValue array, PathNode subscript, int index) {
    String step = steps.get(index).text();
    if (array.kind() != JsonKind.ARRAY) {
      return leave(PathFailures.notAnArray(step, array));
    }
    List<JsonValue> elements = array.elements();
    int at = evaluation.subscript(subscript, elements.size(), step);
    JsonValue old = array.element(at);
    JsonValue updated = update(old, index + 1);
    if (updated == null) {
      return leave(PathFailures.outOfBounds(step, elements.size()));
    } else if (old != null) {
      elements.set(at, updated);
    } else {
      elements.add(at < 0 ? 0 : elements.size(), updated);
    }
    JsonBuilder builder = new JsonBuilder(evaluation.limits()).startArray();
    elements.forEach(builder::value);
    return builder.endArray().build();
  }

  private @Nullable JsonValue leave(SqlException ifStrict) {
    if (evaluation.isStrict()) {
      throw ifStrict;
    }
    return null;
  }
}
