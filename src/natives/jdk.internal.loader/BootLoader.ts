import { packageOf } from '../../classfile/descriptors';
import { type ClassRef, NULL } from '../../heap/layout';
import { defineNatives } from '../../runtime/natives';
import type { VM } from '../../runtime/vm';

/** The packages from which the boot loader has loaded a class file, and where each was found. */
function loadedPackages({ classes }: VM): Map<string, string> {
  const { boot } = classes.loaders;
  const locations = new Map<string, string>();
  for (const [name, ref] of boot.dictionary.all()) {
    const packageName = packageOf(name);
    if (packageName === '' || locations.has(packageName)) continue;
    const { module, source } = classes.of(ref as ClassRef, name);
    const location = module.name === null ? source : module.description.location;
    if (location !== null) locations.set(packageName, location);
  }
  return locations;
}

export const bootLoaderNatives = defineNatives('jdk/internal/loader/BootLoader', () => ({
  'static getSystemPackageNames()[Ljava/lang/String;'(vm) {
    const names = Array.from(loadedPackages(vm).keys(), (name) => vm.strings.create(name));
    return vm.heap.newRefArray(vm.classes.boot('[Ljava/lang/String;').ref, names);
  },

  'static getSystemPackageLocation(Ljava/lang/String;)Ljava/lang/String;'(vm, name) {
    const packageName = vm.strings.read(name);
    if (vm.classes.loaders.boot.packages.get(packageName) === 0) return NULL;
    return vm.strings.createOrNull(loadedPackages(vm).get(packageName));
  },

  'static setBootLoaderUnnamedModule0(Ljava/lang/Module;)V'({ classes }, module) {
    classes.modules.attach(classes.loaders.boot.unnamedModule, module);
  },
}));
