import { timeZoneName } from '../../host/machine';
import { defineNatives } from '../../runtime/natives';

export const timeZoneNatives = defineNatives('java/util/TimeZone', () => ({
  'static getSystemTimeZoneID(Ljava/lang/String;)Ljava/lang/String;': (vm) =>
    vm.strings.createOrNull(timeZoneName(vm.host.env) ?? null),
  'static getSystemGMTOffsetID()Ljava/lang/String;'(vm) {
    const minutes = -new Date().getTimezoneOffset();
    const clock = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
    return vm.strings.create(minutes === 0 ? 'GMT' : `GMT${minutes < 0 ? '-' : '+'}${clock}`);
  },
}));
