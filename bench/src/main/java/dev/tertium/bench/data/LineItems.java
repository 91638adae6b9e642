package dev.tertium.bench.data;

import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import io.trino.tpch.LineItem;
import io.trino.tpch.LineItemGenerator;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;

/** TPC-H's {@code lineitem} at scale factor 1, with the columns that its filters read. */
public final class LineItems {
  private static final int ROWS = 6_001_215;
  private static final SqlType MONEY = SqlType.decimal(15, 2);

  public static final Schema SCHEMA =
      Schema.builder()
          .add("l_quantity", MONEY)
          .add("l_extendedprice", MONEY)
          .add("l_discount", MONEY)
          .add("l_shipdate", SqlType.DATE)
          .add("l_commitdate", SqlType.DATE)
          .add("l_receiptdate", SqlType.DATE)
          .add("l_shipinstruct", SqlType.VARCHAR)
          .add("l_shipmode", SqlType.VARCHAR)
          .build();

  private LineItems() {}

  public static Path file() {
    Iterator<LineItem> items = new LineItemGenerator(1, 1, 1).iterator();
    return Dataset.file(
        "lineitem",
        ROWS,
        (out, row) -> {
          LineItem item = items.next();
          out.writeNumberField("l_quantity", item.getQuantity());
          out.writeNumberField(
              "l_extendedprice", BigDecimal.valueOf(item.getExtendedPriceInCents(), 2));
          out.writeNumberField("l_discount", BigDecimal.valueOf(item.getDiscountPercent(), 2));
          out.writeStringField("l_shipdate", LocalDate.ofEpochDay(item.getShipDate()).toString());
          out.writeStringField(
              "l_commitdate", LocalDate.ofEpochDay(item.getCommitDate()).toString());
          out.writeStringField(
              "l_receiptdate", LocalDate.ofEpochDay(item.getReceiptDate()).toString());
          out.writeStringField("l_shipinstruct", item.getShipInstructions());
          out.writeStringField("l_shipmode", item.getShipMode());
        });
  }
}
