import { describeScenarios } from './scenarios';

const VIOLATION = 'LinkageError: loader constraint violation';
const X = 'public class X {}';
const host = `public class Host {
  public static X field;
  public static X[] array(int i) { return null; }
  public static Object loadX() { return X.class; }
  public void take(X x) {} }`;
const split = { inParent: ['Host'], inBoth: ['X'] };
const LOAD_BOTH = 'Object own = X.class, other = Host.loadX();';
const api = 'public interface Api { void take(String s, X x); }';

describeScenarios('JVMS 5.3.4: loader constraints', {
  'a cast between classes of one name': {
    run: 'return (X) ((Class<?>) Host.loadX()).getConstructor().newInstance();',
    sources: [X, host],
    ...split,
    shows: 'ClassCastException: class ~.X cannot be cast to class ~.X',
  },
  'a shared type': {
    run: `${LOAD_BOTH} new Host().take(new X()); return own == other;`,
    sources: [X, host],
    inParent: ['Host', 'X'],
    shows: 'true',
  },
  'a field': {
    run: `${LOAD_BOTH} return Host.field;`,
    sources: [X, host],
    ...split,
    shows: `${VIOLATION}: when resolving field`,
  },
  'a method': {
    run: `${LOAD_BOTH} return Host.array(0);`,
    sources: [X, host],
    ...split,
    shows: `${VIOLATION}: when resolving method`,
  },
  'an interface method': {
    run: `${LOAD_BOTH} Api api = null; api.take("", null); return null;`,
    sources: [X, host, api],
    ...split,
    inParent: ['Host', 'Api'],
    shows: `${VIOLATION}: when resolving interface method`,
  },
  'a method handle': {
    run: `${LOAD_BOTH} return java.lang.invoke.MethodHandles.lookup().findStaticGetter(Host.class, "field", X.class);`,
    sources: [X, host],
    ...split,
    shows: 'IllegalAccessException',
  },
  'an overriding method': {
    run: `${LOAD_BOTH} return new Plugin();`,
    sources: [X, host, 'public class Plugin extends Host { public void take(X x) {} }'],
    ...split,
    shows: `${VIOLATION} for class ~.Plugin`,
  },
  'an implementing method': {
    run: `${LOAD_BOTH} return new Plugin();`,
    sources: [X, host, api, 'public class Plugin implements Api { public void take(String s, X x) {} }'],
    ...split,
    inParent: ['Host', 'Api'],
    shows: `${VIOLATION} in interface itable initialization`,
  },
  'an inherited implementation': {
    run: `${LOAD_BOTH} return new Plugin();`,
    sources: [
      X,
      host,
      'public interface Own { void take(X x); }',
      'public class Plugin extends Host implements Own {}',
    ],
    ...split,
    shows: `${VIOLATION} in interface itable initialization`,
  },
  'nothing fails while neither loader has the class': {
    run: 'return Host.field + " " + Host.array(0);',
    sources: [X, host],
    ...split,
    shows: 'null null',
  },
  'a later load by the child': {
    run: 'Host.loadX(); Host.array(0); return X.class;',
    sources: [X, host],
    ...split,
    shows: `${VIOLATION}: loader 'child'`,
  },
  'a later load by the parent': {
    run: 'Host.array(0); Object own = X.class; return Host.loadX();',
    sources: [X, host],
    ...split,
    shows: `${VIOLATION}: loader 'parent'`,
  },
  'a later load breaks what overriding imposed': {
    run: `new Plugin(); ${LOAD_BOTH} return null;`,
    sources: [X, host, 'public class Plugin extends Host { public void take(X x) {} }'],
    ...split,
    shows: `${VIOLATION}: loader 'parent'`,
  },
  'code that never runs imposes nothing': {
    run: `Host.loadX(); return Main.class == null ? Host.array(0) : X.class.getClassLoader().getName();`,
    sources: [X, host],
    ...split,
    shows: 'child',
  },
});
