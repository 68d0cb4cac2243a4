package io.github.throwmatcher.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallSetTest {

    @ParameterizedTest
    @ValueSource(ints = {4, 40})
    void itBehavesAsALinkedHashSet(int range) {
        Random random = new Random(range);
        Set<Integer> model = new LinkedHashSet<>();
        SmallSet<Integer> set = SmallSet.empty();

        for (int step = 0; step < 2_000; step++) {
            Integer element = random.nextInt(range);
            if (random.nextInt(3) == 0) {
                model.add(element);
                set = set.with(element);
            } else {
                assertThat(set.remove(element)).isEqualTo(model.remove(element));
            }
            assertThat(set.toList()).containsExactlyElementsOf(model);
            assertThat(set.contains(element)).isEqualTo(model.contains(element));
            assertThat(set.isEmpty()).isEqualTo(model.isEmpty());
        }
        assertThat(SmallSet.empty().toList()).isEmpty();
    }
}
