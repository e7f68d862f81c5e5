package io.hartgate.gateway.config.yaml;

import io.hartgate.gateway.config.ConfigException;
import io.hartgate.gateway.config.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The decoded text of a file, which can tell the line and column of any offset. */
public final class Source {
  public static final int MAX_BYTES = 8 * 1024 * 1024;

  /** With these two, no file within the size limit takes much memory to index or to scan. */
  private static final int MAX_LINES = 500_000;

  public static final int MAX_LINE_LENGTH = 500_000;

  private final String file;
  private final String text;
  private final int[] lineStarts;
  private final Optional<Encodings.Example> guess;

  private Source(String file, String text, Optional<Encodings.Example> guess)
      throws ConfigException {
    this.file = file;
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    this.guess = guess;
    this.lineStarts =
        IntStream.rangeClosed(0, this.text.length())
            .filter(this::startsLine)
            .limit(MAX_LINES + 1)
            .toArray();
    if (lineStarts.length > MAX_LINES) {
      throw refusal(file, "the file has more than " + MAX_LINES + " lines");
    }
    for (int start : lineStarts) {
      if (lineEnd(start) - start > MAX_LINE_LENGTH) {
        String message = "this line is longer than " + MAX_LINE_LENGTH + " characters; break it up";
        throw new ConfigException(problem(start, "", message));
      }
    }
  }

  /** Wraps text that is decoded already; {@code file} is its name in messages. */
  public static Source of(String file, String text) throws ConfigException {
    checkSize(file, text.length());
    return new Source(file, text, Optional.empty());
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252. */
  public static Source decode(String file, byte[] bytes) throws ConfigException {
    checkSize(file, bytes.length);
    Encodings.Decoded decoded = Encodings.decode(file, bytes);
    return new Source(file, decoded.text(), decoded.guess());
  }

  /** Reads a file's bytes, and never more than a configuration may have. */
  public static byte[] readBytes(Path path) throws ConfigException {
    String file = path.toString();
    if (Files.isDirectory(path)) {
      throw refusal(file, "this is a folder; name the configuration file in it");
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      checkSize(file, bytes.length);
      return bytes;
    } catch (NoSuchFileException e) {
      throw refusal(
          file,
          "there is no such file; `hartgate run FILE --init` makes one with the console,"
              + " and `hartgate scan LINK --write FILE` one for a loop");
    } catch (AccessDeniedException e) {
      throw refusal(file, "permission denied; let this user read the file and its folder");
    } catch (IOException e) {
      throw refusal(file, "the file cannot be read: " + e.getMessage());
    }
  }

  private static void checkSize(String file, int size) throws ConfigException {
    if (size > MAX_BYTES) {
      throw refusal(file, "the file is larger than 8 MB, the limit for a configuration");
    }
    if (size > Allowance.CURRENT.bytes()) {
      throw refusal(file, "the file is too large for the memory at hand; " + Allowance.MORE_MEMORY);
    }
  }

  static ConfigException refusal(String file, String message) {
    return new ConfigException(new Problem(file, 0, 0, "", message));
  }

  public String file() {
    return file;
  }

  public String text() {
    return text;
  }

  /** Returns the line that holds an offset, from 1. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns the offset at which the line that holds this offset starts. */
  public int lineStart(int offset) {
    return lineStarts[line(offset) - 1];
  }

  /** Returns the offset of the line end, or of the text's end, at or after an offset. */
  public int lineEnd(int offset) {
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** Returns the offset at which the next line starts, or the text's end. */
  public int nextLine(int offset) {
    int line = line(offset);
    return line < lineStarts.length ? lineStarts[line] : text.length();
  }

  /** Returns the warning that a file gets if it is not Unicode, since its code page is a guess. */
  public List<Problem> warnings() {
    String message =
        "the file is not Unicode, so it was read as Windows-1252, which gives %s here; save it as UTF-8 in the editor that wrote it";
    return guess.stream()
        .map(read -> problem(read.offset(), "", message.formatted(Wording.quote(read.text()))))
        .toList();
  }

  Problem problem(int offset, String path, String message) {
    int column = text.codePointCount(lineStart(offset), offset) + 1;
    return new Problem(file, line(offset), column, path, message);
  }

  private boolean startsLine(int offset) {
    char before = offset == 0 ? '\n' : text.charAt(offset - 1);
    return before == '\n' || (before == '\r' && !text.startsWith("\n", offset));
  }
}
