package editor;

public class SpellCheck extends Tool {
    class Button {
        void draw() {
            System.out.println("[" + label + "]");
        }
    }

    public void run() {
        new Button().draw();
    }
}
