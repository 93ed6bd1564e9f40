import { describeScenarios, mainOf } from './scenarios';

const DENIED = 'IllegalAccessError: class ~.';
const outer = `public class Outer {
  public static class Reader { public static Object read() { return Secret.value; } }
  public static class Secret { private static String value = "secret"; } }`;
const read = { run: 'return Outer.Reader.read();', sources: [outer] };
const host = `package ~; public class Host { protected String name = "host"; protected static String shared() { return "static"; } }`;
const plugin = `public class Plugin extends Host { public class Inner { public String read() { return name; } } }`;
const classic = { run: 'return new Plugin().new Inner().read();', sources: [host, plugin] };

describeScenarios('JVMS 5.4.4: nests and run-time packages', {
  nestmates: { ...read, shows: 'secret' },
  'a missing host': { ...read, missing: ['Outer'], shows: DENIED },
  'a host that does not list its members': { ...read, changed: ['public class Outer {}'], shows: DENIED },
  'a host of another loader': { ...read, inParent: ['Outer'], shows: DENIED },
  'members of two loaders': { ...read, inParent: ['Outer$Secret'], inBoth: ['Outer'], shows: DENIED },
  'a class with a broken host is its own': {
    run: 'return Outer.Reader.class.getNestHost() + " " + Outer.Reader.class.isNestmateOf(Outer.Secret.class);',
    sources: [outer],
    missing: ['Outer'],
    shows: 'class ~.Outer$Reader false',
  },
  'an inner class reads a protected field on one class path': { ...classic, shows: 'host' },
  'an inner class reads a protected field from a child loader': {
    ...classic,
    inParent: ['Host'],
    shows: `${DENIED}Plugin$Inner`,
  },
  'a package-private class of the parent loader': {
    run: 'return Hidden.class;',
    sources: ['class Hidden {}'],
    inParent: ['Hidden'],
    shows: 'IllegalAccessError: failed to access class',
  },
  'an array of a package-private class': {
    run: 'return Hidden[][].class;',
    sources: ['class Hidden {}'],
    inParent: ['Hidden'],
    shows: 'IllegalAccessError: failed to access class',
  },
  'a protected abstract method': {
    run: 'Host h = null; return h.m();',
    sources: ['public abstract class Host { protected abstract String m(); }'],
    inParent: ['Host'],
    shows: `${DENIED}Main tried to access abstract protected`,
  },
  'old class files get no exemption': {
    assembled: [
      { name: 'Old', version: 48, fields: { 'private static secret:Ljava/lang/Object;': {} } },
      mainOf('getstatic ~/Old.secret:Ljava/lang/Object;, areturn', { version: 48 }),
    ],
    shows: DENIED,
  },
  'clone is public on arrays': { run: 'return new Main[2].clone().length;', shows: '2' },
});
