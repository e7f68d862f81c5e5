package io.hartgate.gateway.config.edit;

import io.hartgate.gateway.config.yaml.Node;
import io.hartgate.gateway.config.yaml.Source;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One pass that brings a text nearer to a wanted tree. It makes one kind of insertion or removal in
 * each mapping or list, and then leaves its inside alone, so that changes never meet. The caller
 * reads the result and asks again until it is right.
 */
final class Rewriter {
  /** Where a value stands, which decides the forms that it may take. */
  private sealed interface Slot {}

  private record Root() implements Slot {}

  private record InFlow() implements Slot {}

  private record AfterHyphen(int column) implements Slot {}

  private record AfterKey(Node.Scalar key) implements Slot {}

  private final Splices text;
  private final Style style;

  private Rewriter(Source source, Node root) {
    this.text = new Splices(source);
    int end = source.lineEnd(0);
    String lineEnd = source.text().substring(end, source.nextLine(end));
    this.style = new Style(lineEnd.isEmpty() ? "\n" : lineEnd, listIndent(root));
  }

  static String pass(Source source, Node root, Object old, Object wanted) {
    Rewriter rewriter = new Rewriter(source, root);
    if (root instanceof Node.Scalar scalar && scalar.blank()) {
      String before = source.text();
      String lineEnd = rewriter.style.lineEnd();
      boolean open = source.lineStart(before.length()) < before.length();
      return before + (open ? lineEnd : "") + rewriter.style.block(wanted, 0) + lineEnd;
    }
    rewriter.change(root, new Root(), old, wanted);
    return rewriter.text.apply();
  }

  private int listIndent(Node root) {
    List<Node.Entry> entries = root instanceof Node.Mapping mapping ? mapping.entries() : List.of();
    for (Node.Entry entry : entries) {
      if (entry.value() instanceof Node.Sequence list && !list.flow()) {
        int hyphen = text.skipBlank(text.skipAnchor(list.start()));
        return Math.max(0, text.column(hyphen) - text.column(entry.key().start()));
      }
    }
    return Style.TIDY.listIndent();
  }

  private void change(Node node, Slot slot, Object old, Object wanted) {
    if (old.equals(wanted)) {
      return;
    }
    boolean bothFilled = !Style.isBare(old) && !Style.isBare(wanted);
    if (outgrowsItsLine(node, slot, wanted)) {
      replace(node, slot, wanted);
    } else if (bothFilled
        && node instanceof Node.Mapping mapping
        && wanted instanceof Map<?, ?> map) {
      changeMapping(mapping, slot, (Map<?, ?>) old, map);
    } else if (bothFilled
        && node instanceof Node.Sequence list
        && wanted instanceof List<?> items) {
      changeList(list, (List<?>) old, items);
    } else {
      replace(node, slot, wanted);
    }
  }

  /** Such a value becomes a block. It loses no comment by that, since one line has none inside. */
  private boolean outgrowsItsLine(Node node, Slot slot, Object wanted) {
    return !(slot instanceof InFlow)
        && !isBlock(node)
        && text.sameLine(node.start(), node.end())
        && Style.flow(wanted).length() > Source.MAX_LINE_LENGTH / 2;
  }

  private void changeMapping(Node.Mapping node, Slot slot, Map<?, ?> old, Map<?, ?> wanted) {
    List<String> own = node.entries().stream().map(Node.Entry::name).toList();
    Map<Object, Object> added = new LinkedHashMap<>(wanted);
    added
        .entrySet()
        .removeIf(
            entry ->
                own.contains(entry.getKey()) || entry.getValue().equals(old.get(entry.getKey())));
    List<?> removed = old.keySet().stream().filter(key -> !wanted.containsKey(key)).toList();
    boolean braceless =
        node.flow() && !text.has('{', text.skipBlank(text.skipAnchor(node.start())));
    if (braceless || !own.containsAll(removed)) {
      replace(node, slot, wanted); // A key that << brings in goes only with the << itself.
    } else if (!added.isEmpty()) {
      addEntries(node, added);
    } else if (!removed.isEmpty()) {
      new Children(text, style, node).remove(own.indexOf(removed.get(0)));
    } else {
      Map<Object, Object> unseen = new HashMap<>(old); // Of a repeated key, the first counts.
      for (Node.Entry entry : node.entries()) {
        Object before = unseen.remove(entry.name());
        if (before != null) {
          Slot inner = node.flow() ? new InFlow() : new AfterKey(entry.key());
          change(entry.value(), inner, before, Objects.requireNonNull(wanted.get(entry.name())));
        }
      }
    }
  }

  /** Single values join those at the top of a block, where they are not lost below a long list. */
  private void addEntries(Node.Mapping node, Map<Object, Object> added) {
    Children children = new Children(text, style, node);
    int count = node.entries().size();
    if (node.flow()) {
      children.insert(count, added.entrySet().stream().map(Style::flowEntry).toList());
      return;
    }
    int top = (int) node.entries().stream().takeWhile(entry -> !isBlock(entry.value())).count();
    boolean single = added.values().stream().allMatch(String.class::isInstance);
    children.insert(
        single && top > 0 ? top : count, List.of(style.block(added, children.column())));
  }

  private void changeList(Node.Sequence node, List<?> old, List<?> wanted) {
    Children children = new Children(text, style, node);
    int column = children.column();
    if (old.size() > wanted.size()) {
      children.removeSome(ListDifference.extras(old, wanted));
    } else if (old.size() < wanted.size()) {
      boolean appended = wanted.subList(0, old.size()).equals(old);
      int index = appended ? old.size() : ListDifference.extras(wanted, old).get(0);
      Node model = node.items().get(Math.max(0, index - 1));
      List<?> added = wanted.subList(index, appended ? wanted.size() : index + 1);
      children.insert(
          index,
          added.stream()
              .map(item -> node.flow() ? Style.flow(item) : item(item, column, model))
              .toList());
    } else {
      Slot inner = node.flow() ? new InFlow() : new AfterHyphen(column);
      IntStream.range(0, old.size())
          .forEach(i -> change(node.items().get(i), inner, old.get(i), wanted.get(i)));
    }
  }

  /** A new item takes the form of its neighbour. */
  private String item(Object value, int column, Node model) {
    return style.item(
        value, column, Style.isBare(value) || (!isBlock(model) && Style.fitsOneLine(value, 0)));
  }

  private void replace(Node node, Slot slot, Object wanted) {
    int anchorEnd = text.skipAnchor(node.start());
    int start =
        anchorEnd == node.start() ? anchorEnd : Math.min(node.end(), text.skipSpaces(anchorEnd));
    String gap = start == node.end() ? " " : "";
    if (slot instanceof AfterKey after) {
      replaceAfterKey(node, after.key(), start, wanted);
    } else if (slot instanceof AfterHyphen hyphen && !Style.fitsOneLine(wanted, hyphen.column())) {
      int column = text.column(node.start()) + gap.length();
      text.replace(node.start(), node.end(), gap + style.block(wanted, column));
    } else if (slot instanceof Root && !Style.isBare(wanted) && text.startsLine(start)) {
      text.replace(start, node.end(), style.block(wanted, text.column(start)));
    } else {
      text.replace(start, node.end(), gap + Style.flow(wanted));
    }
  }

  /** A comment after the key stays there, whatever form the value had and takes. */
  private void replaceAfterKey(Node node, Node.Scalar key, int start, Object wanted) {
    int head = text.skipAnchor(text.skipSpaces(key.end()) + 1);
    boolean oneLine = Style.fitsOneLine(wanted, text.column(head));
    String below = oneLine ? "" : style.below(wanted, text.column(key.start()));
    if (isBlock(node)) {
      text.insert(oneLine ? head : text.lineEnd(head), oneLine ? " " + Style.flow(wanted) : below);
      text.deleteLines(new Children(text, style, node).start(), node.end());
    } else if (oneLine) {
      text.replace(start, node.end(), (start == node.end() ? " " : "") + Style.flow(wanted));
    } else if (text.startsLine(start)) {
      text.replace(
          start - text.column(start), node.end(), below.substring(style.lineEnd().length()));
    } else {
      text.delete(Math.min(head, node.end()), node.end());
      text.insert(text.lineEnd(node.end()), below);
    }
  }

  private static boolean isBlock(Node node) {
    return (node instanceof Node.Mapping mapping && !mapping.flow())
        || (node instanceof Node.Sequence list && !list.flow());
  }
}
