package io.hartgate.gateway.service.modbus.map.nativemap;

import io.hartgate.gateway.config.CommandConfig;
import io.hartgate.gateway.config.LoopConfig;
import io.hartgate.gateway.config.ReplyLayout;
import io.hartgate.gateway.config.UnitConfig;
import io.hartgate.gateway.config.UnitConfig.OnLoss;
import io.hartgate.gateway.loop.snapshot.Counters;
import io.hartgate.gateway.loop.snapshot.LoopSnapshot;
import io.hartgate.gateway.loop.snapshot.Quality;
import io.hartgate.gateway.loop.snapshot.QualityRule.Ageing;
import io.hartgate.gateway.loop.snapshot.Reading;
import io.hartgate.gateway.service.modbus.map.Codes;
import io.hartgate.gateway.service.modbus.map.CommandAreas;
import io.hartgate.gateway.service.modbus.map.Plan;
import io.hartgate.gateway.service.modbus.map.RegisterMap;
import io.hartgate.gateway.service.modbus.map.ReplyFields;
import io.hartgate.gateway.service.modbus.register.Layout;
import io.hartgate.gateway.service.modbus.register.Region;
import io.hartgate.gateway.service.modbus.register.Region.OfDevice.Picker;
import io.hartgate.gateway.service.modbus.register.RegisterField;
import io.hartgate.gateway.service.modbus.register.Space;
import io.hartgate.gateway.service.modbus.register.TagHint;
import io.hartgate.gateway.service.modbus.register.ValueType;
import io.hartgate.gateway.service.modbus.register.View;
import io.hartgate.hart.command.Real;
import io.hartgate.hart.link.Result;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The gateway's own map: one address space, with 100 registers for each device. */
public final class NativeMap extends RegisterMap {
  private static final int PVS = 7000;
  private static final int QUALITIES = 7200;
  private static final int TEST_VALUE = 7500;
  private static final int LINK = 7502;
  private static final int COUNTS = 7510;
  private static final int CLEAR = 7599;
  private static final int OUTCOMES = 7600;
  private static final int TRIGGERS = NativeTriggers.FIRST;
  private static final int REPLIES = 10000;
  private static final int REQUESTS = 20000;
  private static final int LAST = 21499;
  private static final List<RegisterField<View>> LINK_FIELDS = linkFields();
  private static final List<RegisterField<Counters>> COUNT_FIELDS = countFields();

  /** The fields of a device in each float order, which all units share. */
  private static final Map<String, List<RegisterField<NativeDevice>>> BLOCKS =
      new ConcurrentHashMap<>();

  public NativeMap() {
    super(UnitConfig.DEFAULT_MAP, OnLoss.NAN, "float-order", "trigger");
  }

  @Override
  public Layout layOut(Plan plan) {
    Space space = new Space(LAST);
    String order = plan.unit().floatOrder().name();
    Space bits = new Space(TRIGGERS + LoopConfig.MAX_COMMANDS - 1);
    addDevices(space, bits, plan, order);
    addLoop(space, order);
    List<Plan.UserCommand> commands =
        plan.commands(LoopConfig.MAX_COMMANDS, 2 * (REQUESTS - REPLIES), LoopConfig.REQUEST_BYTES);
    for (Plan.UserCommand command : commands) {
      addCommand(space, command, plan.unit());
    }
    CommandAreas.addRequests(space, REQUESTS, LoopConfig.REQUEST_BYTES, commands);
    space.readOnly(0, CLEAR - 1);
    space.readOnly(OUTCOMES, TRIGGERS - 1);
    space.readOnly(TRIGGERS + commands.size(), REQUESTS - 1);
    space.hole(TRIGGERS + LoopConfig.MAX_COMMANDS, REPLIES - 1);
    bits.readOnly(0, TRIGGERS - 1);
    bits.readOnly(TRIGGERS + commands.size(), TRIGGERS + LoopConfig.MAX_COMMANDS - 1);
    return new Layout(
        space,
        space,
        space,
        false,
        bits,
        NativeTriggers.add(space, bits, commands, plan.unit().trigger()));
  }

  private static void addDevices(Space space, Space bits, Plan plan, String order) {
    OnLoss onLoss = plan.unit().onLoss();
    List<RegisterField<NativeDevice>> block =
        BLOCKS.computeIfAbsent(order, key -> wideOrdered(NativeDevice.FIELDS, key));
    List<RegisterField<Real>> pv =
        List.of(
            RegisterField.<Real>real(0, "PV", value -> value)
                .ordered(order)
                .tagged(TagHint.measuring("pv")));
    List<RegisterField<Quality>> quality =
        List.of(RegisterField.u16(0, NativeDevice.QUALITY, Quality::code).tagged("Quality"));
    List<RegisterField<Quality>> good =
        List.of(
            RegisterField.<Quality>bit("Good: 1 while the quality is 1", it -> it == Quality.GOOD)
                .tagged("Good"));
    Picker<NativeDevice> whole = (view, position) -> NativeDevice.of(view, position, onLoss);
    Picker<Real> first = (view, position) -> whole.pick(view, position).variable(0);
    for (Plan.Seat seat : plan.seats(LoopConfig.MAX_DEVICES)) {
      int position = seat.position();
      Region.Owner owner = seat.owner();
      Function<View, NativeDevice> device = new Region.OfDevice<>(position, whole);
      Function<View, Real> value = new Region.OfDevice<>(position, first);
      Function<View, Quality> rating = new Region.OfDevice<>(position, View::quality);
      space.add(Region.of(2 * 100 * seat.slot(), owner, device, block));
      space.add(Region.of(2 * (PVS + 2 * seat.slot()), owner, value, pv));
      space.add(Region.of(2 * (QUALITIES + seat.slot()), owner, rating, quality));
      bits.add(Region.of(2 * seat.slot(), owner, rating, good));
    }
  }

  private static <T> List<RegisterField<T>> wideOrdered(
      List<RegisterField<T>> fields, String order) {
    return fields.stream()
        .map(
            field ->
                field.type() == ValueType.FLOAT32 || field.type() == ValueType.UINT32
                    ? field.ordered(order)
                    : field)
        .toList();
  }

  private static void addLoop(Space space, String order) {
    RegisterField<Real> test =
        RegisterField.real(0, "Always 12345.0, to prove addressing and byte order", value -> value);
    space.add(
        Region.atRegister(TEST_VALUE, view -> Real.of(12345), List.of(test.tagged("Test12345")))
            .ordered(order));
    space.add(Region.atRegister(LINK, view -> view, LINK_FIELDS));
    space.add(Region.atRegister(COUNTS, View::counters, COUNT_FIELDS).ordered(order));
    RegisterField<Integer> clear =
        RegisterField.u16(0, "A value other than 0 clears this unit's counts", zero -> zero);
    space.add(
        Region.atRegister(CLEAR, view -> 0, List.of(clear))
            .written(
                write -> {
                  if (write.after(2 * CLEAR, 2).u16(0) != 0) {
                    write.clearCounts();
                  }
                }));
  }

  private static List<RegisterField<View>> linkFields() {
    return List.of(
        RegisterField.<View>u16(
                0, "Link: 0 opening, 1 up, 2 down", view -> link(view.loop().link()))
            .tagged("Link"),
        RegisterField.u16(2, "Polling: 0 off, 1 on", view -> view.polling() ? 1 : 0),
        RegisterField.u16(4, "Requests waiting for the wire", view -> view.loop().queued()),
        RegisterField.u16(
            6, "Wire use in percent", view -> Math.round(100 * view.loop().wireUse())),
        RegisterField.u16(
            8,
            "Other master: 0 none, 1 of the other kind, 2 of our own kind",
            view -> otherMaster(view.loop())),
        RegisterField.u16(10, "Devices", view -> view.loop().devices().size()),
        RegisterField.u16(12, "Devices with quality 1, good", view -> devices(view, Quality.GOOD)),
        RegisterField.u16(14, "Devices with quality 4, lost", view -> devices(view, Quality.LOST)));
  }

  private static int link(LoopSnapshot.LinkState state) {
    return switch (state) {
      case OPENING -> 0;
      case UP -> 1;
      case DOWN -> 2;
    };
  }

  private static int otherMaster(LoopSnapshot loop) {
    if (loop.rivalMaster()) {
      return 2;
    }
    return loop.otherMaster() ? 1 : 0;
  }

  private static long devices(View view, Quality quality) {
    return view.loop().devices().stream()
        .filter(device -> device.quality(view.now()) == quality)
        .count();
  }

  private static List<RegisterField<Counters>> countFields() {
    return List.of(
        RegisterField.u32(
            0, "Requests sent, retries included", counts -> counts.of(Counters.Event.REQUEST)),
        RegisterField.u32(4, "Replies", counts -> counts.of(Counters.Event.REPLY)),
        RegisterField.u32(8, "Errors of all kinds", Counters::errors),
        RegisterField.u32(12, "Retries", counts -> counts.of(Counters.Event.RETRY)),
        RegisterField.u32(16, "Requests without a reply", counts -> counts.of(Result.NO_REPLY)),
        RegisterField.u32(
            20,
            "Bad frames in place of a reply",
            counts ->
                Stream.of(Result.values()).filter(Result::isBadFrame).mapToLong(counts::of).sum()),
        RegisterField.u32(24, "Error replies", counts -> counts.of(Result.ERROR_REPLY)),
        RegisterField.u32(28, "Busy replies", counts -> counts.of(Result.BUSY)),
        RegisterField.u32(32, "Burst frames", counts -> counts.of(Counters.Event.BURST)),
        RegisterField.u32(36, "Replies overheard", counts -> counts.of(Counters.Event.OVERHEARD)),
        RegisterField.u32(40, "Other damaged frames", counts -> counts.of(Counters.Event.NOISE)));
  }

  private static void addCommand(Space space, Plan.UserCommand command, UnitConfig unit) {
    int index = command.index();
    Function<View, Reading> reading =
        view -> view.command(command.position(), command.config(), Ageing.ALWAYS);
    List<RegisterField<Reading>> outcome =
        List.of(
            RegisterField.u8(0, command.name() + Codes.OUTCOME, Codes::outcome).tagged("Outcome"),
            RegisterField.u8(1, command.name() + ": count of runs", Reading::runs));
    space.add(Region.of(2 * (OUTCOMES + index), command.owner(), reading, outcome));

    CommandConfig config = command.config();
    Region<Reading> reply =
        CommandAreas.reply(
            REPLIES,
            command,
            new ReplyFields(config.number(), config.request().size(), unit.onLoss(), true),
            reading);
    // Whole replies and segments are bytes as the device sent them; only the simple form is floats.
    space.add(
        config.reply() instanceof ReplyLayout.Simple
            ? reply.ordered(unit.floatOrder().name())
            : reply);
  }
}
