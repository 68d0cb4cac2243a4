package io.github.throwmatcher.internal.support.collection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SmallSetTest {

    @Test
    void itBehavesAsALinkedHashSet() {
        Random random = new Random(7);
        Set<Integer> model = new LinkedHashSet<>();
        SmallSet<Integer> set = SmallSet.empty();

        for (int step = 0; step < 2_000; step++) {
            Integer element = random.nextInt(4);
            if (random.nextInt(3) == 0) {
                model.add(element);
                set = set.with(element);
            } else {
                assertThat(set.remove(element)).isEqualTo(model.remove(element));
            }
            assertThat(set.toList()).containsExactlyElementsOf(model);
            assertThat(set.isEmpty()).isEqualTo(model.isEmpty());
        }
        assertThat(SmallSet.empty().toList()).isEmpty();
    }
}
