package io.hartgate.gateway.loop.snapshot;

import io.hartgate.hart.catalog.CommandCatalog;
import io.hartgate.hart.catalog.CommandDescriptor;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import java.util.List;
import java.util.stream.IntStream;

/** What a reply answers. Two requests with equal queries get the same reply from an instrument. */
public record Query(int number, Bytes data) {
  /** Every stored value and command holds a query, so those without bytes are shared. */
  private static final List<Query> PLAIN =
      IntStream.range(0, 256).mapToObj(number -> new Query(number, Bytes.EMPTY)).toList();

  public Query {
    if (number == Frame.EXTENDED && data.size() >= 2) {
      number = data.u16(0);
      data = data.drop(2);
    }
    data = CommandCatalog.of(number).is(CommandDescriptor.Trait.ACKNOWLEDGES) ? Bytes.EMPTY : data;
  }

  public static Query of(Frame request) {
    return of(request.number(), request.data());
  }

  public static Query of(int number, Bytes data) {
    return data.isEmpty() && number < PLAIN.size() ? PLAIN.get(number) : new Query(number, data);
  }

  public CommandDescriptor command() {
    return CommandCatalog.of(number);
  }
}
