import { defineNatives } from '../../runtime/natives';
import { ElementaryFunctions } from './math/elementary-functions';

/** The methods that HotSpot too replaces with its own. */
export const mathNatives = defineNatives('java/lang/Math', () => ({
  'static sin(D)D': (vm, x) => vm.state(ElementaryFunctions).sin(x),
  'static cos(D)D': (vm, x) => vm.state(ElementaryFunctions).cos(x),
  'static tan(D)D': (vm, x) => vm.state(ElementaryFunctions).tan(x),
  'static exp(D)D': (vm, x) => vm.state(ElementaryFunctions).exp(x),
  'static log(D)D': (vm, x) => vm.state(ElementaryFunctions).log(x),
  'static log10(D)D': (vm, x) => vm.state(ElementaryFunctions).log10(x),
  'static pow(DD)D': (vm, x, y) => vm.state(ElementaryFunctions).pow(x, y),
}));
