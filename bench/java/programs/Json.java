import java.util.*;

/** Writes and parses a JSON document: characters, recursion, maps and type tests. */
public class Json {
    static final String[] WORDS = Words.generate(500, 8);
    final String text;
    int at;

    Json(String text) { this.text = text; }

    static void write(Object value, StringBuilder out) {
        if (value instanceof Map<?, ?> map) {
            out.append('{');
            map.forEach((key, member) -> {
                write(key, out);
                write(member, out.append(':'));
                out.append(',');
            });
            out.setCharAt(out.length() - 1, '}');
        } else if (value instanceof List<?> list) {
            out.append('[');
            for (Object element : list) {
                write(element, out);
                out.append(',');
            }
            out.setCharAt(out.length() - 1, ']');
        } else if (value instanceof String) {
            out.append('"').append(value).append('"');
        } else {
            out.append(value);
        }
    }

    Object parse() {
        int start = at;
        switch (text.charAt(at++)) {
            case '{':
                Map<Object, Object> map = new LinkedHashMap<>();
                do {
                    Object key = parse();
                    at++;
                    map.put(key, parse());
                } while (text.charAt(at++) == ',');
                return map;
            case '[':
                List<Object> list = new ArrayList<>();
                do list.add(parse()); while (text.charAt(at++) == ',');
                return list;
            case '"':
                StringBuilder string = new StringBuilder();
                for (char c; (c = text.charAt(at++)) != '"'; ) string.append(c);
                return string.toString();
            default:
                while (Character.isLetterOrDigit(text.charAt(at))) at++;
                String word = text.substring(start, at);
                return Character.isDigit(word.charAt(0)) ? (Object) Long.valueOf(word) : (Object) Boolean.valueOf(word);
        }
    }

    public static long run() {
        List<Object> document = new ArrayList<>();
        for (int i = 0; i < 4000; i++) {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("id", i * 7919L);
            entry.put("name", WORDS[i % 500]);
            entry.put("active", i % 3 == 0);
            entry.put("tags", List.of(WORDS[i * 3 % 500], WORDS[i * 5 % 500], (long) i));
            document.add(entry);
        }
        StringBuilder out = new StringBuilder();
        write(document, out);
        Object parsed = new Json(out.toString()).parse();
        return parsed.equals(document) ? parsed.hashCode() : -1;
    }
}
