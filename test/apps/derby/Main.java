import java.sql.*;

public class Main {
    public static void main(String[] args) throws Exception {
        try (Connection db = DriverManager.getConnection("jdbc:derby:db;create=true"); Statement sql = db.createStatement()) {
            db.setAutoCommit(false);
            sql.execute("create table item(id int primary key, kind varchar(9), price decimal(9,2))");
            PreparedStatement insert = db.prepareStatement("insert into item values (?, 'kind' || char(mod(?, 3)), ? / 7.0)");
            for (int i = 0; i < 500; i++) {
                for (int column = 1; column <= 3; column++) insert.setInt(column, i);
                insert.execute();
            }
            db.commit();
            for (ResultSet row = sql.executeQuery("select kind, count(*), sum(price) from item group by kind order by 1"); row.next(); ) {
                System.out.println(row.getString(1) + " " + row.getInt(2) + " " + row.getBigDecimal(3));
            }
            db.commit();
            DriverManager.getConnection("jdbc:derby:;shutdown=true");
        } catch (SQLException e) {
            System.out.println(e.getSQLState() + " " + e.getMessage());
        }
    }
}
