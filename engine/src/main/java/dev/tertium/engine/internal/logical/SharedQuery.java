package dev.tertium.engine.internal.logical;

/** A WITH query. It runs once if several places use it, and else is planned in its one place. */
public final class SharedQuery {
  private final String name;
  private final Node node;
  private final boolean canFail;
  private int uses;

  public SharedQuery(String name, Node node) {
    this.name = name;
    this.node = node;
    this.canFail = Operators.canFail(node);
  }

  public String name() {
    return name;
  }

  public Node node() {
    return node;
  }

  /** Returns one more use. */
  public Node use() {
    uses++;
    return new Node.Shared(this);
  }

  public boolean isUsedOnce() {
    return uses == 1;
  }

  boolean canFail() {
    return canFail;
  }
}
