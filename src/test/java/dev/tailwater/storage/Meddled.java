package dev.tailwater.storage;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A store in which something happens around one of the calls to it. */
final class Meddled {
    private Meddled() {}

    /** Runs an event just before the n-th call of a method. */
    static ObjectStore before(ObjectStore store, String method, int call, Runnable event) {
        return around(store, method, call, event, () -> {});
    }

    static ObjectStore around(ObjectStore store, String name, int call, Runnable before, Runnable after) {
        AtomicInteger calls = new AtomicInteger();
        return (ObjectStore) java.lang.reflect.Proxy.newProxyInstance(
                Meddled.class.getClassLoader(), new Class<?>[] {ObjectStore.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("until")) {
                        return proxy;
                    }
                    // To come between two outputs, they must be written one by one, as on S3.
                    if (method.getName().equals("replace")
                            && List.of("write", "delete").contains(name)) {
                        return java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments);
                    }
                    boolean due = method.getName().equals(name) && calls.incrementAndGet() == call;
                    if (due) {
                        before.run();
                    }
                    Object answer = method.invoke(store, arguments);
                    if (due) {
                        after.run();
                    }
                    return answer;
                });
    }
}
