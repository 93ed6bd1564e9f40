import { initialize } from '../../loader/initialization';
import { defineNatives } from '../../runtime/natives';

export const objectStreamClassNatives = defineNatives('java/io/ObjectStreamClass', () => ({
  // It only caches a class for JNI.
  'static initNative()V'() {},

  *'static hasStaticInitializer(Ljava/lang/Class;)Z'(vm, ref) {
    const cls = vm.classes.of(ref);
    // JNI initialises a class when it is asked for a method.
    yield* initialize(cls);
    return cls.findMethod('<clinit>', '()V') !== undefined;
  },
}));
