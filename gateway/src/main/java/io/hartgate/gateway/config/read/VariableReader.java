package io.hartgate.gateway.config.read;

import io.hartgate.gateway.config.NumberType;
import io.hartgate.gateway.config.VariableConfig;
import io.hartgate.gateway.config.yaml.ConfigSetting;
import io.hartgate.gateway.config.yaml.Section;
import io.hartgate.gateway.config.yaml.Wording;
import io.hartgate.hart.catalog.CommandCatalog;
import io.hartgate.hart.catalog.CommandDescriptor;
import io.hartgate.hart.catalog.Effect;
import io.hartgate.hart.catalog.SecretData;
import io.hartgate.hart.catalog.UnitNames;
import io.hartgate.hart.command.Unit;
import io.hartgate.hart.frame.Bytes;
import io.hartgate.hart.frame.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a device's {@code variables}, and lets none through whose poll might write. */
final class VariableReader {
  private static final List<String> KEYS =
      List.of("name", "code", "command", "request", "byte", "type", "unit", "reads-only");
  private static final List<String> OF_COMMANDS = List.of("request", "byte", "type", "reads-only");

  /** Narrower than a device's name, since it becomes part of tags and of other systems' names. */
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}_-]{0,31}");

  /** What the maps, the API and MQTT call their own values, without hyphens. */
  private static final Set<String> RESERVED =
      Set.of(
          ("pv sv tv qv current loopcurrent percent percentofrange quality ne107 status devicestatus unit age "
                  + "good lost unknown maintenance outofspecification functioncheck failure request trigger outcome runs alert")
              .split(" ", -1));

  private static final int LAST_CODE = 249;
  private static final int MAX_REPLY_DATA = 253;
  private static final Unit NO_UNIT = new Unit(251);

  private VariableReader() {}

  static List<VariableConfig> read(ConfigSetting list) {
    Taken taken = new Taken();
    List<VariableConfig> variables = new ArrayList<>();
    for (ConfigSetting item : list.list(VariableConfig.MAX_PER_DEVICE)) {
      Section variable = item.section(KEYS);
      ConfigSetting place = variable.require("name", "density");
      Optional<String> name = place.parse(VariableReader::name);
      name.ifPresent(
          text -> taken.claim(place, "the variable name \"" + text + "\"", "choose another"));
      VariableConfig.Source source = source(variable);
      name.ifPresent(text -> variables.add(new VariableConfig(text, source)));
    }
    return variables;
  }

  private static String name(String text) {
    String name = Names.normal(text);
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "a variable's name starts with a letter, and has up to 32 letters, digits, hyphens and underscores");
    }
    if (RESERVED.contains(name.toLowerCase(Locale.ROOT).replaceAll("[_-]", ""))) {
      throw new IllegalArgumentException(
          Wording.quote(name) + " is a word that every device has already; choose another");
    }
    return name;
  }

  private static VariableConfig.Source source(Section variable) {
    Unit unit = variable.get("unit").parse(UnitNames::parse).orElse(null);
    if (Unit.NOT_USED.equals(unit)) {
      variable
          .get("unit")
          .mistake("unit 250 means \"not used\"; leave unit out for a number without one");
    }
    if (variable.get("command").present() && !variable.get("code").present()) {
      return inReply(variable, unit);
    }
    if (variable.get("command").present()) {
      variable.get("command").mistake("a variable has either code or command; remove one");
    } else if (variable.lacks("code") && variable.lacks("command")) {
      variable
          .self()
          .mistake(
              "say where it comes from: add \"code: 5\" for a device variable, or command and byte");
    } else if (variable.get("code").present()) {
      OF_COMMANDS.stream()
          .filter(key -> variable.get(key).present())
          .forEach(
              key ->
                  variable.get(key).mistake(key + " goes with command, not with code; remove it"));
    }
    return new VariableConfig.ByCode(variable.get("code").integer(0, LAST_CODE).orElse(0), unit);
  }

  private static VariableConfig.InReply inReply(Section variable, @Nullable Unit unit) {
    Optional<Integer> number = variable.get("command").integer(0, CommandReader.MAX_NUMBER);
    Optional<Bytes> request =
        variable.lacks("request")
            ? Optional.of(Bytes.EMPTY)
            : variable.get("request").parse(Bytes::hex);
    boolean vouched = variable.get("reads-only").bool().orElse(false);
    if (number.isPresent() && request.isPresent()) {
      whyNot(number.get(), request.get(), vouched).ifPresent(variable.get("command")::mistake);
    }
    VariableConfig.InReply source =
        new VariableConfig.InReply(
            number.orElse(0),
            request.orElse(Bytes.EMPTY),
            variable.require("byte", "0").integer(0, MAX_REPLY_DATA - 1).orElse(0),
            variable.get("type").choice(NumberType.class).orElse(NumberType.FLOAT32),
            unit == null ? NO_UNIT : unit);
    if (source.end() > MAX_REPLY_DATA) {
      variable
          .get("byte")
          .mistake(
              "a reply has at most "
                  + MAX_REPLY_DATA
                  + " data bytes, and this number ends after them");
    }
    return source;
  }

  private static Optional<String> whyNot(int number, Bytes request, boolean vouched) {
    CommandDescriptor command = CommandCatalog.of(number);
    int least = command.requestSize().orElse(0);
    String why = null;
    if (command.effect() == Effect.WRITE) {
      why = "changes the device, and a variable is only ever read; choose a command that reads";
    } else if (command.effect(request) == Effect.WRITE) {
      why = "with request bytes clears a flag in the device; remove its request";
    } else if (number == Frame.EXTENDED) {
      why = "only carries other commands; give the 16-bit number itself";
    } else if (SecretData.isSecret(number)) {
      why = "carries a password or key, which a variable would publish";
    } else if (command.takesCodes()) {
      why =
          "is chosen by hartgate; give the variable's code in place of command, as in \"code: 5\"";
    } else if (!command.effect().isKnown() && !vouched) {
      why =
          "may change the device, and would be sent again and again; if the device's manual says that it changes nothing, add \"reads-only: true\"";
    } else if (request.size() < least || request.size() > RequestReader.most(number)) {
      why =
          "takes a request of %d to %d bytes, not %d"
              .formatted(least, RequestReader.most(number), request.size());
    }
    return Optional.ofNullable(why).map(text -> CommandReader.title(number) + " " + text);
  }
}
