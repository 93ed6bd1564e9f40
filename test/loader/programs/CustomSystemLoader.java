/** For `-Djava.system.class.loader`. It defines the main class itself. */
public class CustomSystemLoader extends Isolating {
  public CustomSystemLoader(ClassLoader parent) {
    super("custom", "CustomSystemLoader$Main", parent);
  }

  public static class Main {
    public static void main(String[] args) {
      ClassLoader own = Main.class.getClassLoader();
      System.out.println(own.getName());
      System.out.println(own == ClassLoader.getSystemClassLoader());
      System.out.println(own == Thread.currentThread().getContextClassLoader());
    }
  }
}
