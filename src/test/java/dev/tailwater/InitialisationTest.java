package dev.tailwater;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Two classes whose constants need each other work only if the right one is loaded first. Lambda's managed runtime
 * loads them in an order of its own, and two threads that start from either end wait for each other for ever.
 */
class InitialisationTest {
    @Test
    void noTwoClassesNeedEachOtherToStart() {
        JavaClasses product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.tailwater");
        assertThat(inCircles(product)).isEmpty();
    }

    @Test
    void aCircleIsFoundThroughAMethod() {
        assertThat(inCircles(new ClassFileImporter().importClasses(Hen.class, Egg.class)))
                .containsExactly(Egg.class.getName(), Hen.class.getName());
    }

    static final class Hen {
        static final List<String> FLOCK = hatch();

        static List<String> hatch() {
            return Egg.CLUTCH;
        }
    }

    static final class Egg {
        static final List<String> CLUTCH = Hen.hatch();
    }

    private static List<String> inCircles(JavaClasses classes) {
        return classes.stream()
                .filter(InitialisationTest::isInCircle)
                .map(JavaClass::getName)
                .sorted()
                .toList();
    }

    private static boolean isInCircle(JavaClass start) {
        Set<JavaClass> seen = new HashSet<>();
        Deque<JavaClass> open = new ArrayDeque<>(startedBy(start));
        while (!open.isEmpty()) {
            JavaClass next = open.pop();
            if (seen.add(next)) {
                open.addAll(startedBy(next));
            }
        }
        return seen.contains(start);
    }

    /** The other classes that a class's initialiser can start, itself or in what it calls. A lambda runs later. */
    private static Set<JavaClass> startedBy(JavaClass type) {
        Set<JavaClass> started = new HashSet<>();
        Set<JavaCodeUnit> seen = new HashSet<>();
        Deque<JavaCodeUnit> open = new ArrayDeque<>();
        type.getStaticInitializer().ifPresent(open::add);
        while (!open.isEmpty()) {
            JavaCodeUnit code = open.pop();
            if (!seen.add(code) || !code.getOwner().getName().startsWith("dev.tailwater.")) {
                continue;
            }
            for (JavaAccess<?> access : code.getAccessesFromSelf()) {
                if (access.isDeclaredInLambda()
                        || code.getCodeUnitReferencesFromSelf().contains(access)) {
                    continue;
                }
                access.getTarget().resolveMember().ifPresent(member -> {
                    if (startsItsClass(member)) {
                        started.add(member.getOwner());
                    }
                    if (member instanceof JavaCodeUnit called) {
                        open.add(called);
                    }
                });
            }
        }
        started.remove(type);
        return started;
    }

    private static boolean startsItsClass(JavaMember member) {
        return member.getModifiers().contains(JavaModifier.STATIC)
                || (member instanceof JavaCodeUnit code && code.isConstructor());
    }
}
