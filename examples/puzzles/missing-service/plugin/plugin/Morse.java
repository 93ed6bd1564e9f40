package plugin;

public class Morse implements host.Codec {}
