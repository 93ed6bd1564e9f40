package plugin;

public class Settings {}
