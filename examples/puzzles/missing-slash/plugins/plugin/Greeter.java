package plugin;

public class Greeter {}
