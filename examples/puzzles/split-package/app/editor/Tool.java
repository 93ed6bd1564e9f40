package editor;

public abstract class Tool implements Runnable {
    protected String label = "spell check";
}
