import { compile } from '../support';

const SHOW = `
  public static void main(String[] args) {
    System.out.println("arguments " + String.join("|", args));
    for (String key : new java.util.TreeSet<>(System.getProperties().stringPropertyNames())) {
      if (key.startsWith("t.") || key.startsWith("jdk.module.main") || key.equals("java.class.path") || key.equals("sun.java.command")) {
        System.out.println(key + "=[" + System.getProperty(key) + "]");
      }
    }
    System.out.println(java.lang.invoke.MethodHandles.lookup().lookupClass().getName());
  }`;

/** A class that prints how it was launched: its arguments, its class path and the properties named `t.*`. */
export function showSource(name: string): string {
  const dot = name.lastIndexOf('.');
  return `${dot < 0 ? '' : `package ${name.slice(0, dot)};`} public class ${name.slice(dot + 1)} {${SHOW}}`;
}

export function compileShow(name = 'Show'): Promise<string> {
  return compile({ [`${name.replaceAll('.', '/')}.java`]: showSource(name) });
}
