import { packageOf } from '../../classfile/descriptors';
import { NULL } from '../../heap/layout';
import { defineNatives } from '../../runtime/natives';
import type { VM } from '../../runtime/vm';

function loadedNames(vm: VM): string[] {
  return Array.from(vm.classes.loaders.boot.dictionary.all().keys());
}

/** A package of the boot loader exists for these methods once one of its classes has been loaded. */
export const bootLoaderNatives = defineNatives('jdk/internal/loader/BootLoader', {
  'static getSystemPackageNames()[Ljava/lang/String;'(vm) {
    const packages = Array.from(new Set(loadedNames(vm).map(packageOf))).filter((name) => name !== '');
    const names = packages.map((name) => vm.strings.create(name));
    return vm.heap.newRefArray(vm.classes.boot('[Ljava/lang/String;').ref, names);
  },

  'static getSystemPackageLocation(Ljava/lang/String;)Ljava/lang/String;'(vm, name) {
    const { boot } = vm.classes.loaders;
    const packageName = vm.strings.read(name);
    if (boot.packages.get(packageName) === 0) return NULL;
    const className = loadedNames(vm).find((loaded) => packageOf(loaded) === packageName);
    const cls = className === undefined ? undefined : boot.findLoaded(className);
    return vm.strings.createOrNull(cls && (cls.module.name === null ? cls.source : cls.module.description.location));
  },

  'static setBootLoaderUnnamedModule0(Ljava/lang/Module;)V'({ classes }, module) {
    classes.modules.attach(classes.loaders.boot.unnamedModule, module);
  },
});
