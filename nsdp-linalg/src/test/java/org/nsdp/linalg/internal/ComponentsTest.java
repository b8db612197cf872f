package org.nsdp.linalg.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class ComponentsTest {
    @Test
    void groupsAreSortedWhateverTheOrderOfTheEdges() {
        Components components = new Components(7);
        components.join(6, 4);
        components.join(5, 1);
        components.join(0, 3);
        components.join(2, 2);
        components.join(3, 6);
        assertArrayEquals(
                new int[][] {{0, 3, 4, 6}, {1, 5}, {2}}, components.groups().toArray(int[][]::new));
    }
}
