package dev.tailwater.functions.option;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A map that differs from another in a few entries, and keeps only those. The settings of many sites so share the rest. */
final class Overlay extends AbstractMap<String, Object> {
    private final Map<String, Object> base;
    private final Map<String, Object> changes;

    private Overlay(Map<String, Object> base, Map<String, Object> changes) {
        this.base = base;
        this.changes = changes;
    }

    /** It is wrapped in a type of the JDK's, which JSON can be written from without reflection. */
    static Map<String, Object> of(Map<String, Object> base, Map<String, Object> changes) {
        return Collections.unmodifiableMap(new Overlay(base, changes));
    }

    @Override
    public boolean isEmpty() {
        return base.isEmpty() && changes.isEmpty();
    }

    @Override
    public int size() {
        return base.size()
                + (int) changes.keySet().stream()
                        .filter(key -> !base.containsKey(key))
                        .count();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return changes.containsKey(key) || base.containsKey(key);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return changes.containsKey(key) ? changes.get(key) : base.get(key);
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        Map<String, Object> all = new LinkedHashMap<>(base);
        all.putAll(changes);
        return all.entrySet();
    }
}
