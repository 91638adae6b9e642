import org.jspecify.annotations.NullMarked;

/** SQL expressions over records, beans, maps and JSON trees. */
@NullMarked
module dev.tertium.objects {
  requires transitive dev.tertium.compiler;
  requires net.bytebuddy;

  exports dev.tertium.objects;
}
