import { defineNatives } from '../../runtime/natives';

/** There are no windows here, whatever `DISPLAY` says, so that Java code gets the `HeadlessException` that it expects. */
export const graphicsNatives = defineNatives('sun/awt/PlatformGraphicsInfo', () => ({
  'static getDefaultHeadlessProperty()Z': () => true,
  'static getDefaultHeadlessMessage()Ljava/lang/String;': (vm) =>
    vm.strings.create('\nmini-jvm has no graphical display.'),
}));
