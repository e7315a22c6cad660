// tone-Chimes.class is what javac --release 8 makes of this.
class Chimes {
    static final byte[][] TONES = {
        {2, 74, 58, 81, 93, -55, -107, -72, 4, 0, 23, 28, -54, -28, 88, 97, -118, 42, -60, -101, 65, 6, 22, 32, 0},
        {2, 74, 58, 81, 9, -107, -107, -64, 4, 0, 11, 28, -54, -22, 34, -128, 0},
    };
    static final byte[] LEVELS = {1, 2, 3, 0, 100, -100, 74, 58};
}
